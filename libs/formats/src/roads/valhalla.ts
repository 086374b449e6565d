import { BadInputError, LIMITS, type PlanRequest, type Point, quote } from '#contract';
import { greatCircleKm } from '#contract/day/roads';
import { boxOf, decodeLine, mercator, overlaps, type Position } from '../view/geometry.js';
import { drain } from './drain.js';
import {
  AT_THE_ROAD_M,
  blankGrid,
  isGrid,
  type RoadServerError,
  type RoadTable,
  type Router,
  type TableLimits,
} from './router.js';
import type { TruckSize } from './truck-size.js';
import type { Outcome, ValhallaEngine } from './valhalla-engine.js';

export interface Way {
  metres: number;
  seconds: number;
  line: Position[];
}

interface Located {
  edges?: { correlated_lat: number; correlated_lon: number }[] | null;
}

/** Left to itself, Valhalla moves a point by up to 35 km. */
const FARTHEST_FROM_ROAD_M = 2000;
const LOCATED_AT_ONCE = 100;
const ERRORS = { tooManyPairs: 150, tooFar: 154, unconnected: 170, noRoadNear: 171, noPath: 442 };

const locationOf = ({ lat, lon }: Point): object => ({ lat, lon, search_cutoff: FARTHEST_FROM_ROAD_M });

/** Valhalla's own truck does 120 km/h. Without the factor, a slower one would shun the roads that allow more. */
const SPEED_LIMITER = { top_speed: 90, speed_penalty_factor: 0 };

const failsWith = (outcome: Outcome, ...codes: number[]): boolean =>
  'code' in outcome && codes.includes(outcome.code);

/** Truck routes from Valhalla. */
export class Valhalla implements Router {
  readonly limits: TableLimits;
  readonly atOnce: number;
  private readonly offRoad = new Map<Point, number>();

  constructor(readonly engine: ValhallaEngine) {
    this.limits = engine.limits;
    this.atOnce = engine.atOnce;
  }

  /**
   * Finds each point's road, before any table is asked for.
   * @throws BadInputError with every point that is off the map.
   */
  async locate(points: Point[], request: PlanRequest, signal?: AbortSignal): Promise<void> {
    const batches = Array.from({ length: Math.ceil(points.length / LOCATED_AT_ONCE) }, (_, batch) =>
      points.slice(batch * LOCATED_AT_ONCE, (batch + 1) * LOCATED_AT_ONCE),
    );
    await drain(batches, this.atOnce, signal, async (batch, stop) => {
      const query = { locations: batch.map(locationOf), costing: 'truck' };
      const found = this.answerOf<Located[]>(await this.engine.ask('locate', query, stop));
      if (!Array.isArray(found) || found.length !== batch.length)
        throw this.failure('did not locate the points that it was sent');
      batch.forEach((point, index) => {
        const metres = (found[index].edges ?? []).map(
          (edge) => 1000 * greatCircleKm(point, { lat: edge.correlated_lat, lon: edge.correlated_lon })!,
        );
        // A nearer road is named beside a farther one only if it leads nowhere.
        this.offRoad.set(point, metres.length > 0 ? Math.max(...metres) : Infinity);
      });
    });
    const mistakes = points.flatMap((point) => {
      const cause = this.whyOffMap(point);
      if (!cause) return [];
      const path = `/points/${request.points!.findIndex(({ id }) => id === point.id)}`;
      const message = `${quote(point.id)}, at lat ${point.lat} and lon ${point.lon}, is off ${this.engine.mapName}: ${cause}. Check its lat and lon, or use a map that covers it`;
      return [{ path, message }];
    });
    if (mistakes.length > 0) throw new BadInputError(mistakes.slice(0, LIMITS.mistakes));
  }

  async table(
    from: Point[],
    to: Point[],
    size: TruckSize,
    signal: AbortSignal,
  ): Promise<RoadTable | undefined> {
    const query = {
      sources: from.map(locationOf),
      targets: to.map(locationOf),
      ...this.forTruck(size),
      verbose: false,
    };
    const outcome = await this.engine.ask('sources_to_targets', query, signal);
    // One pair that is too far apart for a matrix, or on another island, fails all the others with it.
    const isSpoilt = failsWith(outcome, ERRORS.tooFar, ERRORS.unconnected);
    if (failsWith(outcome, ERRORS.tooManyPairs)) return undefined;

    const table = isSpoilt
      ? { metres: blankGrid(from, to), seconds: blankGrid(from, to) }
      : this.tableOf(outcome, from, to);
    await this.routeGaps(table, from, to, size, signal, isSpoilt);
    return table;
  }

  /** Undefined where there is no road. */
  async route(from: Point, to: Point, size: TruckSize, signal: AbortSignal): Promise<Way | undefined> {
    const query = { locations: [from, to].map(locationOf), ...this.forTruck(size), directions_type: 'none' };
    const outcome = await this.engine.ask('route', query, signal);
    if (failsWith(outcome, ERRORS.unconnected, ERRORS.noRoadNear, ERRORS.noPath)) return undefined;
    type Trip = { summary?: { length: number; time: number }; legs?: { shape?: string }[] };
    const { summary, legs } = this.answerOf<{ trip?: Trip }>(outcome).trip ?? {};
    const shape = legs?.[0]?.shape;
    if (!summary || !Number.isFinite(summary.length + summary.time) || typeof shape !== 'string')
      throw this.failure('sent a route with no length, time or shape');
    return { metres: 1000 * summary.length, seconds: summary.time, line: decodeLine(shape, 6) };
  }

  metresOffRoad(point: Point): number {
    return this.offRoad.get(point)!;
  }

  failure(what: string): RoadServerError {
    return this.engine.failure(what);
  }

  private forTruck(size: TruckSize): object {
    const truck = { ...size, ...(this.engine.hasSpeedPenaltyFactor && SPEED_LIMITER) };
    return { costing: 'truck', costing_options: { truck }, units: 'kilometers' };
  }

  private whyOffMap(point: Point): string | undefined {
    const metres = this.metresOffRoad(point);
    const { bounds } = this.engine;
    if (metres > FARTHEST_FROM_ROAD_M)
      return `no road for trucks is within ${FARTHEST_FROM_ROAD_M / 1000} km`;
    if (metres > AT_THE_ROAD_M && bounds && !overlaps(bounds, boxOf([mercator(point)])))
      return "it lies beyond the map's edge";
    return undefined;
  }

  private tableOf(outcome: Outcome, from: Point[], to: Point[]): RoadTable {
    type Matrix = { distances?: unknown; durations?: unknown };
    const { distances, durations } =
      this.answerOf<{ sources_to_targets?: Matrix }>(outcome).sources_to_targets ?? {};
    if (!isGrid(distances, from, to) || !isGrid(durations, from, to))
      throw this.failure('sent no table of distances and durations of the size that was asked for');
    return {
      metres: distances.map((row) => row.map((km) => (km === null ? null : 1000 * km))),
      seconds: durations,
    };
  }

  /**
   * A matrix gives up on some pairs that have a route, so those get a second look. A point that is cut off leaves
   * a whole row or column of gaps: short of `all`, a pair is passed over once both its ends have had no route.
   */
  private async routeGaps(
    { metres, seconds }: RoadTable,
    from: Point[],
    to: Point[],
    size: TruckSize,
    signal: AbortSignal,
    all: boolean,
  ): Promise<void> {
    const [lostRows, lostColumns] = [new Set<number>(), new Set<number>()];
    for (const [row, origin] of from.entries())
      for (const [column, end] of to.entries()) {
        if (metres[row][column] !== null && seconds[row][column] !== null) continue;
        if (!all && lostRows.has(row) && lostColumns.has(column)) continue;
        const way = await this.route(origin, end, size, signal);
        [metres[row][column], seconds[row][column]] = [way?.metres ?? null, way?.seconds ?? null];
        if (way) continue;
        lostRows.add(row);
        lostColumns.add(column);
      }
  }

  private answerOf<T>(outcome: Outcome): T {
    if ('code' in outcome)
      throw this.failure(`refused with error ${outcome.code}: ${quote(outcome.message)}`);
    return outcome.answer as T;
  }
}
