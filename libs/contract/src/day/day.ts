import type { BelowUtilization, ChainMethod, Method, PlanRequest } from '../request.js';
import type { Roads } from './roads.js';

export interface Point {
  id: string;
  name?: string;
  lat?: number;
  lon?: number;
  opens: number;
  closes: number;
  bays: number;
}

export interface Cargo {
  id: string;
  loadFactor: number;
  loadMin: number;
  unloadMin: number;
  minUtilization: number;
}

export interface Supply {
  point: number;
  cargo: number;
  tonnes: number;
}

export interface Demand {
  id: string;
  to: number;
  cargo: number;
  tonnes: number;
  priority: number;
  deliverFrom: number;
  deliverBy: number;
}

export interface Order extends Demand {
  from: number;
}

export interface Fleet {
  id: string;
  depot: number;
  capacityTonnes: number;
  count: number;
  /** By cargo index. */
  carries: boolean[];
  speedKmh: number;
  shiftMin: number;
  start: number;
  end: number;
  costPerKm: number;
  costPerShift: number;
  breakMin: number;
  breakAfterMin: number;
}

export interface Rules {
  maxLinks: number;
  minUtilization: number;
  belowUtilization: BelowUtilization;
  detour: number;
}

export interface Options {
  method: Method;
  chains: ChainMethod;
  timeLimitSec: number;
  seed: number;
  effort?: number;
}

/**
 * A request with its defaults filled in. Points and cargoes are indices, times are minutes from midnight,
 * and "no limit" is `Infinity`, so a day does not survive JSON: store and send the request.
 */
export interface Day {
  request: PlanRequest;
  points: Point[];
  pointIndex: ReadonlyMap<string, number>;
  cargoes: Cargo[];
  cargoIndex: ReadonlyMap<string, number>;
  supplies: Supply[];
  demands: Demand[];
  orders: Order[];
  fleets: Fleet[];
  roads: Roads;
  rules: Rules;
  options: Options;
}
