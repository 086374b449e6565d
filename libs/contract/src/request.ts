import type { Method } from './method.js';
import type { PlanInForce } from './plan.js';

export * from './method.js';

/** A clock time, `"HH:MM"`. It may pass `"24:00"` for night work. */
export type Clock = string;

export const CHAIN_METHODS = ['link-table', 'combined-matrix'] as const;
export type ChainMethod = (typeof CHAIN_METHODS)[number];

export const BELOW_UTILIZATION_MODES = ['pendulum', 'unassigned'] as const;
export type BelowUtilization = (typeof BELOW_UTILIZATION_MODES)[number];

export const SOURCING_MODES = ['best', 'nearest'] as const;
export type Sourcing = (typeof SOURCING_MODES)[number];

export interface PeriodInput {
  from: Clock;
  to: Clock;
}

export interface PointInput {
  id: string;
  name?: string;
  lat?: number;
  lon?: number;
  opens?: Clock;
  closes?: Clock;
  bays?: number;
  closed?: PeriodInput[];
  loadMin?: number;
  unloadMin?: number;
  fleets?: string[];
}

export interface DistanceTable {
  from: string[];
  to: string[];
  /** `null` means that there is no road. */
  km: (number | null)[][];
  minutes?: (number | null)[][];
}

export interface CargoInput {
  id: string;
  loadFactor?: number;
  loadMin?: number;
  unloadMin?: number;
  minUtilization?: number;
  density?: number;
  maxRideMin?: number;
}

export interface SupplyInput {
  point: string;
  cargo?: string;
  tonnes?: number;
  pricePerTonne?: number;
}

/** Its `tonnes` are the room that it has. */
export type TipInput = SupplyInput;

/** What orders, demands and removals have in common. */
export interface JobInput {
  id?: string;
  cargo?: string;
  tonnes: number;
  priority?: number;
  fleets?: string[];
}

export interface RemovalInput extends JobInput {
  point: string;
}

/** What demands and orders have in common. */
export interface WantedInput extends JobInput {
  deliverFrom?: Clock;
  deliverBy?: Clock;
  tonnesPerHour?: number;
  paceSlackMin?: number;
}

export interface DemandInput extends WantedInput {
  point: string;
}

export interface OrderInput extends WantedInput {
  from: string;
  to: string;
}

export interface FleetInput {
  id: string;
  depot: string;
  capacityTonnes: number;
  count?: number;
  cargoes?: string[];
  speedKmh?: number;
  shiftMin?: number;
  start?: Clock;
  end?: Clock;
  costPerKm?: number;
  costPerShift?: number;
  breakMin?: number;
  breakAfterMin?: number;
  costPerHour?: number;
  overtimeAfterMin?: number;
  overtimePerHour?: number;
  costPerTrip?: number;
  capacityM3?: number;
  /** These three pick its roads on a map. */
  grossTonnes?: number;
  heightM?: number;
  lengthM?: number;
  endDepot?: string;
}

export interface TruckInput {
  id: string;
  fleet: string;
  driver?: string;
}

export interface ChangeoverInput {
  after: string;
  before: string;
  /** `null` forbids the sequence. */
  minutes: number | null;
}

export interface RulesInput {
  maxLinks?: number | null;
  minUtilization?: number;
  belowUtilization?: BelowUtilization;
  detour?: number;
  sourcing?: Sourcing;
}

export interface OptionsInput {
  method?: Method;
  chains?: ChainMethod;
  timeLimitSec?: number;
  seed?: number;
  /** A work budget in place of the clock. One unit is roughly a second of one core. */
  effort?: number;
}

/** News of one truck, which `shift` or `truck` names. */
export interface ReportInput {
  /** The shift's id, or its truck's plate. */
  shift?: string;
  truck?: string;
  delayMin?: number;
  tripsDone?: number;
  point?: string;
  freeAt?: Clock;
  out?: boolean;
}

export interface ReplanInput {
  now: Clock;
  plan: PlanInForce;
  reports?: ReportInput[];
  keep?: string[];
  changeCost?: number;
}

/** One day to plan, as the user writes it. */
export interface PlanRequest {
  version: 1;
  name?: string;
  points?: PointInput[];
  distances?: DistanceTable[];
  cargoes?: CargoInput[];
  supplies?: SupplyInput[];
  demands?: DemandInput[];
  orders?: OrderInput[];
  removals?: RemovalInput[];
  tips?: TipInput[];
  fleets?: FleetInput[];
  trucks?: TruckInput[];
  changeovers?: ChangeoverInput[];
  rules?: RulesInput;
  options?: OptionsInput;
  replan?: ReplanInput;
}
