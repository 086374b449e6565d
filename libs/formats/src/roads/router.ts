import type { Point } from '#contract';
import type { TruckSize } from './truck-size.js';

/** The road server, or the router of a map file, failed. The day is not at fault. */
export class RoadServerError extends Error {
  override readonly name = 'RoadServerError';
}

export type Grid = (number | null)[][];

/** From road to road, with `null` where there is no route. */
export interface RoadTable {
  metres: Grid;
  seconds: Grid;
}

/** The largest table to ask for. */
export interface TableLimits {
  legs: number;
  points: number;
}

/** Whatever knows the roads. */
export interface Router {
  readonly limits: TableLimits;
  readonly atOnce: number;
  /** Whether one table of many legs that nobody needs costs less than a request for each that is needed. */
  readonly sharesRequests?: boolean;
  /** Undefined if the table is too big for it. */
  table(from: Point[], to: Point[], size: TruckSize, signal: AbortSignal): Promise<RoadTable | undefined>;
  /** For a point that has been in a table. */
  metresOffRoad(point: Point): number;
  failure(what: string): RoadServerError;
}

/** A point this close to a road counts as standing on it. */
export const AT_THE_ROAD_M = 200;

export const blankGrid = (from: Point[], to: Point[]): Grid => from.map(() => to.map(() => null));

export const isGrid = (grid: unknown, from: Point[], to: Point[]): grid is Grid =>
  Array.isArray(grid) &&
  grid.length === from.length &&
  grid.every(
    (row) =>
      Array.isArray(row) &&
      row.length === to.length &&
      row.every((cell) => cell === null || Number.isFinite(cell)),
  );
