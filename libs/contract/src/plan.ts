import { METHODS } from './method.js';
import {
  anything,
  extra,
  flag,
  listOf,
  number,
  object,
  oneOf,
  optional,
  orNull,
  text,
  usual,
  type TypeOf,
} from './shape.js';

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

const lane = object({ from: text, to: text });
export type Lane = TypeOf<typeof lane>;

/** The demand or the removal that is served. An order has neither. */
const served = { demand: optional(text), removal: optional(text) };

const flow = object({ id: text, ...lane.fields, cargo: text, tonnes: number, ...served });
export type Flow = TypeOf<typeof flow>;

const emptyRun = object({ group: usual(text), ...lane.fields, amount: number });
export type EmptyRun = TypeOf<typeof emptyRun>;

const chain = object({ group: usual(text), links: listOf(lane), intensity: number });
export type Chain = TypeOf<typeof chain>;

const chainCheck = oneOf(['links', 'utilization', 'compatibility', 'shift']);
export type ChainCheck = TypeOf<typeof chainCheck>;

const repair = object({
  /** Index into `workings.chains`. */
  chain: number,
  failed: listOf(chainCheck),
  /** The turns that it was split into. */
  into: listOf(listOf(lane)),
  /** Added empty km over all its turns; tonne-km on a day with no fleets. */
  addedKm: number,
});
/** A chain that could not be driven as it stood. */
export type Repair = TypeOf<typeof repair>;

const workings = object({
  unit: usual(oneOf(['trips', 'tonnes'])),
  emptyRuns: listOf(emptyRun),
  chains: listOf(chain),
  /** What `textbook` did to the chains that failed a check. */
  repairs: extra(listOf(repair)),
});
export type Workings = TypeOf<typeof workings>;

const route = object({
  id: text,
  kind: oneOf(['pendulum', 'ring']),
  links: listOf(object({ ...lane.fields, cargo: text })),
  utilization: number,
  /** Tonnes on each link, on a day with no fleets. */
  intensity: optional(number),
});
export type Route = TypeOf<typeof route>;

const load = { tonnes: number, loadAt: number, unloadAt: number };

const trip = object({ flow: text, ...load });
export type Trip = TypeOf<typeof trip>;

const drivenTrip = object({ ...lane.fields, cargo: text, order: optional(text), ...served, ...load });
/** A trip that lies before a replan. It names one of an order, a demand and a removal. */
export type DrivenTrip = TypeOf<typeof drivenTrip>;

const resume = object({
  point: text,
  at: number,
  /** The cargo whose changeover it has had. */
  cleanedFor: optional(text),
});
/** Where and when a replan takes over a truck that is under way. */
export type Resume = TypeOf<typeof resume>;

const wash = object({ at: number, minutes: number });
/** The cleaning between two cargoes. */
export type Wash = TypeOf<typeof wash>;

const shift = object({
  id: text,
  fleet: text,
  /** In a fleet with listed trucks. */
  truck: optional(text),
  driver: optional(text),
  /** Both are `null` for a shift of a replan that has no trip to come. */
  route: usual(orNull(text)),
  utilization: usual(orNull(number)),
  leaveAt: number,
  backAt: number,
  loadedKm: usual(number),
  emptyKm: usual(number),
  zeroKm: usual(number),
  cost: usual(number),
  /** Minutes that are neither driving, loading, unloading, a wash nor a break. */
  waitMin: extra(number),
  breaks: usual(listOf(object({ at: number }))),
  /** In a replan, only those to come. */
  trips: listOf(trip),
  washes: optional(listOf(wash)),
  driven: optional(listOf(drivenTrip)),
  resume: optional(resume),
  /** The truck does no more today. */
  out: optional(flag),
});
export type Shift = TypeOf<typeof shift>;

/** What a replan reads of a shift. */
export interface ShiftInForce
  extends
    Pick<
      Shift,
      'id' | 'fleet' | 'truck' | 'driver' | 'leaveAt' | 'backAt' | 'trips' | 'driven' | 'resume' | 'out'
    >,
    Partial<Pick<Shift, 'breaks'>> {}

/** What a replan reads of a plan. Any `Plan` will do. */
export interface PlanInForce extends Pick<Plan, 'name' | 'flows' | 'replannedAt'> {
  shifts: ShiftInForce[];
}

const requestEdit = object({ path: text, value: anything });
/** One field of the request, by its JSON Pointer, and the value to give it. */
export type RequestEdit = TypeOf<typeof requestEdit>;

const unassigned = object({
  flow: optional(text),
  ...served,
  from: optional(text),
  to: optional(text),
  cargo: optional(text),
  tonnes: number,
  reason: usual(oneOf(REASONS)),
  message: usual(text),
  /** The edit that `message` asks for. */
  change: optional(extra(listOf(requestEdit))),
});
/** Tonnes that stay behind: of a `flow`, of a `demand` (with `to` and `cargo`) or of a `removal` (with `from` and `cargo`). */
export type Unassigned = TypeOf<typeof unassigned>;

const totals = object({
  trucks: usual(number),
  trips: usual(number),
  tonnes: usual(number),
  loadedKm: usual(number),
  emptyKm: usual(number),
  zeroKm: usual(number),
  /** The part of `cost` that is paid at supplies and tips. A plan from before there were prices has none. */
  goodsCost: optional(number),
  cost: usual(number),
  /** These two stand only on a day with no fleets, where all of the above but `tonnes` are 0. */
  loadedTonneKm: optional(number),
  emptyTonneKm: optional(number),
});
export type Totals = TypeOf<typeof totals>;

const bayUse = object({
  point: text,
  bays: number,
  visits: number,
  busyMin: number,
  /** `busyMin` over the bay minutes in its opening hours; with no closing time, from first visit to last. */
  busyShare: number,
  /** Minutes that trucks wait on the way to this point. */
  waitMin: number,
});
/** How busy a point with a limited number of bays is. */
export type BayUse = TypeOf<typeof bayUse>;

const costParts = object({
  km: number,
  hours: number,
  overtime: number,
  trucks: number,
  trips: number,
  goods: number,
});
export type CostParts = TypeOf<typeof costParts>;

const jobCost = object({
  kind: oneOf(['order', 'demand', 'removal']),
  id: text,
  trips: number,
  tonnes: number,
  haulage: number,
  goods: number,
  perTonne: number,
});
/** A job's share of the plan's cost. */
export type JobCost = TypeOf<typeof jobCost>;

const costs = object({ parts: costParts, jobs: listOf(jobCost) });
export type Costs = TypeOf<typeof costs>;

const baseline = object({ trucks: number, tonnes: number, emptyKm: number, cost: number });
/** Another way to run the day. With no fleets, `cost` and `emptyKm` are both empty tonne-km. */
export type Baseline = TypeOf<typeof baseline>;

const comparison = object({
  /** The same loads, each sent out and back on its own lane. */
  outAndBack: baseline,
  /** The `textbook` plan, when this one is `optimal`. */
  textbook: optional(baseline),
  /** The `textbook` method on the nearest sources and on the chosen ones: the difference is what choosing saved. */
  nearestSources: optional(baseline),
  chosenSources: optional(baseline),
  /** The km (tonne-km with no fleets) of `workings.emptyRuns`: the least before any rule. */
  leastEmptyKm: number,
});
export type Comparison = TypeOf<typeof comparison>;

const stopCause = oneOf(['bound-met', 'stalled', 'time-limit', 'effort', 'interrupted']);
export type StopCause = TypeOf<typeof stopCause>;

const warning = object({ code: text, message: text });
export type Warning = TypeOf<typeof warning>;

const change = object({ shift: text, message: text });
/** What one driver must be told after a replan. */
export type Change = TypeOf<typeof change>;

const planMap = object({
  /** To be shown wherever the map is. */
  credit: text,
  legs: listOf(object({ ...lane.fields, line: text })),
  /** The base map: the lines of each kind, such as `main-road`, or the rings of an area, such as `water`. */
  ground: listOf(object({ kind: text, lines: listOf(text) })),
  /** Towns and villages, the largest first. */
  places: listOf(object({ name: text, lat: number, lon: number })),
});
/** The plan's roads, to draw it by. Each `line` is an encoded polyline with five decimals. */
export type PlanMap = TypeOf<typeof planMap>;

const plan = object({
  version: usual(oneOf([1])),
  name: optional(extra(text)),
  method: extra(oneOf(METHODS)),
  status: oneOf(['complete', 'partial']),
  flows: listOf(flow),
  workings,
  routes: listOf(route),
  shifts: usual(listOf(shift)),
  unassigned: listOf(unassigned),
  totals,
  lowerBound: usual(orNull(number)),
  /** Why the `optimal` search ended. */
  stoppedBy: optional(extra(stopCause)),
  comparison: extra(comparison),
  /** Only on a day with fleets. */
  costs: optional(extra(costs)),
  /** Busiest first. */
  bays: extra(listOf(bayUse)),
  warnings: extra(listOf(warning)),
  /** Only where the roads came from a map file or a Valhalla server. */
  map: optional(extra(planMap)),
  /** These two stand only in a replan. `replannedAt` is its `now`, in minutes from midnight. */
  changes: optional(listOf(change)),
  replannedAt: optional(number),
});
export type Plan = TypeOf<typeof plan>;

export const PLAN_SHAPES = { Plan: plan, Totals: totals, Warning: warning };
