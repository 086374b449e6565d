import { type Point, quote } from '#contract';
import { jsonOf, RoadServer, type ServerOptions } from './road-server.js';
import { isGrid, type RoadServerError, type RoadTable, type Router } from './router.js';

interface Answer {
  code?: string;
  message?: string;
  distances?: unknown;
  durations?: unknown;
  sources?: { distance?: number }[];
  destinations?: { distance?: number }[];
}

/** OSRM moves a point to the nearest road however far that is, and then answers as if all were well. */
const FARTHEST_FROM_ROAD_M = 10_000;
const URL_TOO_LONG = [414, 431];

/** A client of OSRM's table service. The server's profile decides the vehicle. */
export class Osrm implements Router {
  /** The square of the default `--max-table-size`, in a request head that stays under OSRM's 8 KiB. */
  readonly limits = { legs: 100 ** 2, points: 250 };
  readonly atOnce = 4;
  readonly sharesRequests = true;
  private readonly server: RoadServer;
  private readonly offRoad = new Map<Point, number>();

  /** The path of `address` may end in `/table/v1/PROFILE`. */
  constructor(address: string, options: ServerOptions) {
    this.server = new RoadServer('OSRM', address, options);
  }

  async table(from: Point[], to: Point[], _: unknown, signal: AbortSignal): Promise<RoadTable | undefined> {
    const reply = await this.server.send(this.urlOf(from, to), signal);
    const answer = jsonOf<Answer>(reply);
    if (answer?.code === 'TooBig' || URL_TOO_LONG.includes(reply.status)) return undefined;
    if (answer?.code === undefined) throw this.failure(`answered HTTP ${reply.status}, and not as OSRM does`);
    if (answer.code !== 'Ok') {
      const index = Number(/coordinate (\d+)/.exec(answer.message ?? '')?.[1]);
      const point = answer.code === 'NoSegment' && [...from, ...to][index];
      if (point) throw this.failure(`has no road near the point ${quote(point.id)}`);
      throw this.failure(
        `refused with ${quote(String(answer.code))}: ${quote(String(answer.message ?? ''))}`,
      );
    }
    const { distances, durations, sources, destinations } = answer;
    if (!isGrid(distances, from, to) || !isGrid(durations, from, to))
      throw this.failure('sent no table of distances and durations of the size that was asked for');
    this.noteMoves(from, sources);
    this.noteMoves(to, destinations);
    return { metres: distances, seconds: durations };
  }

  metresOffRoad(point: Point): number {
    return this.offRoad.get(point)!;
  }

  failure(what: string): RoadServerError {
    return this.server.failure(what);
  }

  private urlOf(from: Point[], to: Point[]): string {
    const { origin, pathname, search } = this.server.url;
    const path = pathname.replace(/\/+$/, '');
    const service = /\/table\/v1\/[^/]+$/.test(path) ? path : `${path}/table/v1/driving`;
    const coordinates = [...from, ...to].map(({ lon, lat }) => `${lon!.toFixed(6)},${lat!.toFixed(6)}`);
    const indices = coordinates.map((_point, index) => index);
    const query = [
      search.slice(1),
      `sources=${indices.slice(0, from.length).join(';')}`,
      `destinations=${indices.slice(from.length).join(';')}`,
      'annotations=duration,distance',
      'generate_hints=false',
    ];
    return `${origin}${service}/${coordinates.join(';')}?${query.filter(Boolean).join('&')}`;
  }

  private noteMoves(points: Point[], waypoints: Answer['sources']): void {
    points.forEach((point, index) => {
      const metres = Number(waypoints?.[index]?.distance) || 0;
      if (metres > FARTHEST_FROM_ROAD_M)
        throw this.failure(
          `has no road within ${Math.round(metres / 1000)} km of the point ${quote(point.id)}. Check its lat and lon, and the server's map`,
        );
      this.offRoad.set(point, metres);
    });
  }
}
