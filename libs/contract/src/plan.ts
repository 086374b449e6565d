import type { Method } from './method.js';

export const REASONS = [
  'no-supply',
  'no-road',
  'no-compatible-fleet',
  'shift-too-short',
  'below-utilization',
  'outside-hours',
  'fleet-exhausted',
  'link-limit',
  'no-tip',
  'ride-too-long',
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
  /** The demand or the removal that the flow serves. An order has neither. */
  demand?: string;
  removal?: string;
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

/** A trip that lies before a replan. It names one of an order, a demand and a removal. */
export interface DrivenTrip extends Lane {
  cargo: string;
  tonnes: number;
  loadAt: number;
  unloadAt: number;
  order?: string;
  demand?: string;
  removal?: string;
}

/** Where and when a replan takes over a truck that is under way. */
export interface Resume {
  point: string;
  at: number;
  /** The cargo whose changeover it has had. */
  cleanedFor?: string;
}

/** What a replan reads of a shift. */
export interface ShiftInForce {
  id: string;
  fleet: string;
  /** In a fleet with listed trucks. */
  truck?: string;
  driver?: string;
  leaveAt: number;
  backAt: number;
  breaks?: { at: number }[];
  /** In a replan, only those to come. */
  trips: Trip[];
  driven?: DrivenTrip[];
  resume?: Resume;
  /** The truck does no more today. */
  out?: boolean;
}

/** What a replan reads of a plan. Any `Plan` will do. */
export interface PlanInForce {
  name?: string;
  flows: Flow[];
  shifts: ShiftInForce[];
  replannedAt?: number;
}

/** The cleaning between two cargoes. */
export interface Wash {
  at: number;
  minutes: number;
}

export interface Shift extends ShiftInForce {
  /** Both are `null` for a shift of a replan that has no trip to come. */
  route: string | null;
  utilization: number | null;
  breaks: { at: number }[];
  washes?: Wash[];
  loadedKm: number;
  emptyKm: number;
  zeroKm: number;
  cost: number;
  /** Minutes that are neither driving, loading, unloading, a wash nor a break. */
  waitMin: number;
}

/** One field of the request, by its JSON Pointer, and the value to give it. */
export interface RequestEdit {
  path: string;
  value: unknown;
}

/** Tonnes that stay behind: of a `flow`, of a `demand` (with `to` and `cargo`) or of a `removal` (with `from` and `cargo`). */
export interface Unassigned {
  flow?: string;
  demand?: string;
  to?: string;
  removal?: string;
  from?: string;
  cargo?: string;
  tonnes: number;
  reason: Reason;
  message: string;
  /** The edit that `message` asks for. */
  change?: RequestEdit[];
}

export interface Totals {
  trucks: number;
  trips: number;
  tonnes: number;
  loadedKm: number;
  emptyKm: number;
  zeroKm: number;
  /** The part of `cost` that is paid at supplies and tips. A plan from before there were prices has none. */
  goodsCost?: number;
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
  /** The `textbook` method on the nearest sources and on the chosen ones: the difference is what choosing saved. */
  nearestSources?: Baseline;
  chosenSources?: Baseline;
  /** The km (tonne-km with no fleets) of `workings.emptyRuns`: the least before any rule. */
  leastEmptyKm: number;
}

export type StopCause = 'bound-met' | 'stalled' | 'time-limit' | 'effort' | 'interrupted';

export interface Warning {
  code: string;
  message: string;
}

/** What one driver must be told after a replan. */
export interface Change {
  shift: string;
  message: string;
}

/** The plan's roads, to draw it by. Each `line` is an encoded polyline with five decimals. */
export interface PlanMap {
  /** To be shown wherever the map is. */
  credit: string;
  legs: (Lane & { line: string })[];
  /** The base map: the lines of each kind, such as `main-road`, or the rings of an area, such as `water`. */
  ground: { kind: string; lines: string[] }[];
  /** Towns and villages, the largest first. */
  places: { name: string; lat: number; lon: number }[];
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
  /** Only where the roads came from a map file or a Valhalla server. */
  map?: PlanMap;
  /** These two stand only in a replan. `replannedAt` is its `now`, in minutes from midnight. */
  changes?: Change[];
  replannedAt?: number;
}
