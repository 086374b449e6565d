import type { PlanInForce } from '../plan.js';
import type { BelowUtilization, ChainMethod, Method, PlanRequest, Sourcing } from '../request.js';
import type { Roads } from './roads.js';

export interface Period {
  from: number;
  to: number;
}

export interface Point {
  id: string;
  name?: string;
  lat?: number;
  lon?: number;
  opens: number;
  closes: number;
  bays: number;
  /** In order of time, and none touches another. */
  closed: Period[];
  /** In place of the cargo's. */
  loadMin?: number;
  unloadMin?: number;
  /** By fleet index. With none, every fleet may work here. */
  allows?: boolean[];
}

export interface Cargo {
  id: string;
  loadFactor: number;
  loadMin: number;
  unloadMin: number;
  minUtilization: number;
  density: number;
  maxRideMin: number;
}

/** Stock at a supply, or room at a tip. */
export interface Supply {
  point: number;
  cargo: number;
  tonnes: number;
  pricePerTonne: number;
}

/** An order, a demand or a removal. */
export interface Job {
  id: string;
  cargo: number;
  tonnes: number;
  priority: number;
  /** By fleet index. With none, every fleet may haul it. */
  allows?: boolean[];
}

export interface Removal extends Job {
  from: number;
}

export interface Demand extends Job {
  to: number;
  deliverFrom: number;
  deliverBy: number;
  /** 0 for a job with no pace. */
  tonnesPerHour: number;
  paceSlackMin: number;
}

export interface Order extends Demand {
  from: number;
}

export interface ListedTruck {
  id: string;
  driver?: string;
}

export interface Fleet {
  id: string;
  depot: number;
  capacityTonnes: number;
  /** No more than its listed trucks, if it has any. */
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
  costPerHour: number;
  overtimeAfterMin: number;
  overtimePerHour: number;
  costPerTrip: number;
  capacityM3: number;
  endDepot: number;
  trucks: ListedTruck[];
}

export interface Changeover {
  after: number;
  before: number;
  /** `Infinity` forbids the sequence. */
  minutes: number;
}

export interface Rules {
  maxLinks: number;
  minUtilization: number;
  belowUtilization: BelowUtilization;
  detour: number;
  sourcing: Sourcing;
}

export interface Options {
  method: Method;
  chains: ChainMethod;
  timeLimitSec: number;
  seed: number;
  effort?: number;
}

export interface TruckReport {
  delayMin: number;
  tripsDone?: number;
  point?: string;
  freeAt?: number;
  out: boolean;
}

export interface Replan {
  now: number;
  plan: PlanInForce;
  /** By shift id, however the request named the truck. */
  reports: ReadonlyMap<string, TruckReport>;
  keep: ReadonlySet<string>;
  changeCost?: number;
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
  removals: Removal[];
  tips: Supply[];
  fleets: Fleet[];
  changeovers: Changeover[];
  roads: Roads;
  rules: Rules;
  options: Options;
  replan?: Replan;
}
