import { setTimeout as sleep } from 'node:timers/promises';
import { BadInputError, type Point, quote } from '#contract';

/** The road server failed. The day is not at fault. */
export class RoadServerError extends Error {
  override readonly name = 'RoadServerError';
}

export interface OsrmOptions {
  /** The server, such as `http://localhost:5000`. A path may end in `/table/v1/PROFILE`. */
  osrmUrl: string;
  signal?: AbortSignal;
  /** For one answer. */
  timeoutMs?: number;
  /** The pauses before each new try. */
  retryDelaysMs?: number[];
}

type Grid = (number | null)[][];

/** Metres and seconds, with `null` where there is no route. */
export interface OsrmTable {
  distances: Grid;
  durations: Grid;
}

interface Answer extends Partial<OsrmTable> {
  code?: string;
  message?: string;
  sources?: { distance?: number }[];
  destinations?: { distance?: number }[];
}

/** OSRM moves a point to the nearest road however far that is, and then answers as if all were well. */
const FARTHEST_FROM_ROAD_M = 10_000;
const LONGEST_RETRY_AFTER_MS = 30_000;

/** A client of OSRM's table service. */
export class Osrm {
  private readonly url: URL;
  private readonly headers: Record<string, string> = {};

  constructor(private readonly options: OsrmOptions) {
    const url = URL.parse(options.osrmUrl);
    if (!url || !['http:', 'https:'].includes(url.protocol))
      throw new BadInputError([
        { path: '', message: 'The address of the OSRM server must look like http://localhost:5000' },
      ]);
    if (url.username) {
      const credentials = decodeURIComponent(`${url.username}:${url.password}`);
      this.headers.authorization = `Basic ${Buffer.from(credentials).toString('base64')}`;
      url.username = url.password = '';
    }
    const path = url.pathname.replace(/\/+$/, '');
    url.pathname = /\/table\/v1\/[^/]+$/.test(path) ? path : `${path}/table/v1/driving`;
    this.url = url;
  }

  /** Undefined if the table is too big for the server. */
  async table(from: Point[], to: Point[], signal: AbortSignal): Promise<OsrmTable | undefined> {
    const points = [...from, ...to];
    const indices = points.map((_point, index) => index);
    const coordinates = points.map(({ lon, lat }) => `${lon!.toFixed(6)},${lat!.toFixed(6)}`).join(';');
    const query = `sources=${indices.slice(0, from.length).join(';')}&destinations=${indices.slice(from.length).join(';')}&annotations=duration,distance`;
    const { origin, pathname, search } = this.url;
    const { status, answer } = await this.get(
      `${origin}${pathname}/${coordinates}${search ? `${search}&` : '?'}${query}`,
      signal,
    );

    if (answer?.code === 'TooBig' || status === 414) return undefined;
    if (answer?.code === undefined) throw this.failure(`answered HTTP ${status}, and not as OSRM does`);
    if (answer.code !== 'Ok') {
      const point =
        answer.code === 'NoSegment' && points[Number(/coordinate (\d+)/.exec(answer.message ?? '')?.[1])];
      if (point) throw this.failure(`has no road near the point ${quote(point.id)}`);
      throw this.failure(
        `refused with ${quote(String(answer.code))}: ${quote(String(answer.message ?? ''))}`,
      );
    }
    const { distances, durations, sources, destinations } = answer;
    if (!isGrid(distances, from, to) || !isGrid(durations, from, to))
      throw this.failure('sent no table of distances and durations of the size that was asked for');
    this.checkOnMap(from, sources);
    this.checkOnMap(to, destinations);
    return { distances, durations };
  }

  /** Names the server without its path, query or password, any of which may be a secret. */
  failure(what: string): RoadServerError {
    return new RoadServerError(`The OSRM server at ${this.url.origin} ${what}.`);
  }

  private checkOnMap(points: Point[], waypoints: Answer['sources']): void {
    points.forEach(({ id }, index) => {
      const metres = waypoints?.[index]?.distance ?? 0;
      if (metres > FARTHEST_FROM_ROAD_M)
        throw this.failure(
          `has no road within ${Math.round(metres / 1000)} km of the point ${quote(id)}. Check its lat and lon, and the server's map`,
        );
    });
  }

  /** Tries again after what may pass: no connection, no answer in time, HTTP 429 or 5xx. */
  private async get(url: string, signal: AbortSignal): Promise<{ status: number; answer?: Answer }> {
    const { timeoutMs = 20_000, retryDelaysMs = [250, 1000, 3000] } = this.options;
    for (let tries = 1; ; tries++) {
      let cause: string;
      let retryAfterMs = 0;
      const late = new AbortController();
      const timer = setTimeout(() => late.abort(), timeoutMs);
      try {
        const response = await fetch(url, {
          headers: this.headers,
          signal: AbortSignal.any([signal, late.signal]),
        });
        const { status } = response;
        const body = await response.text();
        if (status !== 429 && status < 500) return { status, answer: parseAnswer(body) };
        cause = `HTTP ${status}`;
        retryAfterMs = Math.min(
          LONGEST_RETRY_AFTER_MS,
          Number(response.headers.get('retry-after')) * 1000 || 0,
        );
      } catch (error) {
        signal.throwIfAborted();
        const { message, cause: inner } = error as Error & { cause?: NodeJS.ErrnoException };
        cause = late.signal.aborted
          ? `no answer in ${timeoutMs / 1000} s`
          : (inner?.code ?? inner?.message ?? message);
      } finally {
        clearTimeout(timer);
      }
      if (tries > retryDelaysMs.length) throw this.failure(`failed ${tries} times, the last with ${cause}`);
      await sleep(Math.max(retryAfterMs, retryDelaysMs[tries - 1]), undefined, { signal });
    }
  }
}

function parseAnswer(body: string): Answer | undefined {
  try {
    return JSON.parse(body) ?? undefined;
  } catch {
    return undefined;
  }
}

const isGrid = (grid: unknown, from: Point[], to: Point[]): grid is Grid =>
  Array.isArray(grid) &&
  grid.length === from.length &&
  grid.every(
    (row) =>
      Array.isArray(row) &&
      row.length === to.length &&
      row.every((cell) => cell === null || Number.isFinite(cell)),
  );
