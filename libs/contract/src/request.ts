/** A clock time, `"HH:MM"`. It may pass `"24:00"` for night work. */
export type Clock = string;

export const METHODS = ['optimal', 'textbook'] as const;
export type Method = (typeof METHODS)[number];

export const CHAIN_METHODS = ['link-table', 'combined-matrix'] as const;
export type ChainMethod = (typeof CHAIN_METHODS)[number];

export const BELOW_UTILIZATION_MODES = ['pendulum', 'unassigned'] as const;
export type BelowUtilization = (typeof BELOW_UTILIZATION_MODES)[number];

export interface PointInput {
  id: string;
  name?: string;
  lat?: number;
  lon?: number;
  opens?: Clock;
  closes?: Clock;
  bays?: number;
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
}

export interface SupplyInput {
  point: string;
  cargo?: string;
  tonnes: number;
}

/** What demands and orders have in common. */
export interface WantedInput {
  id?: string;
  cargo?: string;
  tonnes: number;
  priority?: number;
  deliverFrom?: Clock;
  deliverBy?: Clock;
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
}

export interface RulesInput {
  maxLinks?: number | null;
  minUtilization?: number;
  belowUtilization?: BelowUtilization;
  detour?: number;
}

export interface OptionsInput {
  method?: Method;
  chains?: ChainMethod;
  timeLimitSec?: number;
  seed?: number;
  /** A work budget in place of the clock. One unit is roughly a second of one core. */
  effort?: number;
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
  fleets?: FleetInput[];
  rules?: RulesInput;
  options?: OptionsInput;
}
