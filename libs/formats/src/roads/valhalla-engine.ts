import type { PlanMap } from '#contract';
import type { Box } from '../view/geometry.js';
import type { RoadServerError, TableLimits } from './router.js';

export type Action = 'locate' | 'sources_to_targets' | 'route' | 'tile';

/** JSON, or the bytes of a tile; or one of Valhalla's own errors. */
export type Outcome = { answer: unknown } | { code: number; message: string };

/** All of a base map but its roads. */
export interface Landscape {
  features: { kind: string; box: Box; line: string }[];
  places: PlanMap['places'];
}

/** Valhalla, on a server or in a process of our own. */
export interface ValhallaEngine {
  readonly limits: TableLimits;
  readonly atOnce: number;
  /** Such as `the map city.osm.pbf`. */
  readonly mapName: string;
  /** What the map says that it covers. */
  readonly bounds?: Box;
  /** From version 3.6.2. */
  readonly hasSpeedPenaltyFactor: boolean;
  ask(action: Action, query: object, signal: AbortSignal): Promise<Outcome>;
  landscape?(): Promise<Landscape>;
  failure(what: string): RoadServerError;
}
