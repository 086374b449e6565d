import type { Method } from './request.js';

export const REASONS = [
  'no-supply',
  'no-road',
  'no-compatible-fleet',
  'shift-too-short',
  'below-utilization',
  'outside-hours',
  'fleet-exhausted',
] as const;
export type Reason = (typeof REASONS)[number];

export interface Lane {
  from: string;
  to: string;
}

export interface Flow extends Lane {
  id: string;
  cargo: string;
  tonnes: number;
  /** The demand that the flow serves. An order has none. */
  demand?: string;
}

export interface EmptyRun extends Lane {
  group: string;
  amount: number;
}

export interface Chain {
  group: string;
  links: Lane[];
  intensity: number;
}

export type ChainCheck = 'links' | 'utilization' | 'compatibility' | 'shift';

/** A chain that could not be driven as it stood. */
export interface Repair {
  /** Index into `workings.chains`. */
  chain: number;
  failed: ChainCheck[];
  /** The turns that it was split into. */
  into: Lane[][];
  /** Added empty km over all its turns; tonne-km on a day with no fleets. */
  addedKm: number;
}

export interface Workings {
  unit: 'trips' | 'tonnes';
  emptyRuns: EmptyRun[];
  chains: Chain[];
  /** What `textbook` did to the chains that failed a check. */
  repairs: Repair[];
}

export interface Route {
  id: string;
  kind: 'pendulum' | 'ring';
  links: (Lane & { cargo: string })[];
  utilization: number;
  /** Tonnes on each link, on a day with no fleets. */
  intensity?: number;
}

export interface Trip {
  flow: string;
  tonnes: number;
  loadAt: number;
  unloadAt: number;
}

export interface Shift {
  id: string;
  fleet: string;
  route: string;
  utilization: number;
  leaveAt: number;
  backAt: number;
  breaks: { at: number }[];
  trips: Trip[];
  loadedKm: number;
  emptyKm: number;
  zeroKm: number;
  cost: number;
  /** Minutes that are neither driving, loading, unloading nor a break. */
  waitMin: number;
}

/** Tonnes that stay behind: of a `flow`, or of a `demand` (with `to` and `cargo`) that no supply meets. */
export interface Unassigned {
  flow?: string;
  demand?: string;
  to?: string;
  cargo?: string;
  tonnes: number;
  reason: Reason;
  message: string;
}

export interface Totals {
  trucks: number;
  trips: number;
  tonnes: number;
  loadedKm: number;
  emptyKm: number;
  zeroKm: number;
  cost: number;
  /** These two stand only on a day with no fleets, where all of the above but `tonnes` are 0. */
  loadedTonneKm?: number;
  emptyTonneKm?: number;
}

/** How busy a point with a limited number of bays is. */
export interface BayUse {
  point: string;
  bays: number;
  visits: number;
  busyMin: number;
  /** `busyMin` over the bay minutes in its opening hours; with no closing time, from first visit to last. */
  busyShare: number;
  /** Minutes that trucks wait on the way to this point. */
  waitMin: number;
}

/** Another way to run the day. With no fleets, `cost` and `emptyKm` are both empty tonne-km. */
export interface Baseline {
  trucks: number;
  tonnes: number;
  emptyKm: number;
  cost: number;
}

export interface Comparison {
  /** The same loads, each sent out and back on its own lane. */
  outAndBack: Baseline;
  /** The `textbook` plan, when this one is `optimal`. */
  textbook?: Baseline;
  /** The km (tonne-km with no fleets) of `workings.emptyRuns`: the least before any rule. */
  leastEmptyKm: number;
}

export type StopCause = 'bound-met' | 'stalled' | 'time-limit' | 'effort' | 'interrupted';

export interface Warning {
  code: string;
  message: string;
}

export interface Plan {
  version: 1;
  name?: string;
  method: Method;
  status: 'complete' | 'partial';
  flows: Flow[];
  workings: Workings;
  routes: Route[];
  shifts: Shift[];
  unassigned: Unassigned[];
  totals: Totals;
  lowerBound: number | null;
  /** Why the `optimal` search ended. */
  stoppedBy?: StopCause;
  comparison: Comparison;
  /** Busiest first. */
  bays: BayUse[];
  warnings: Warning[];
}
