import type {
  Clock,
  FleetInput,
  JobInput,
  PeriodInput,
  PlanRequest,
  SupplyInput,
  WantedInput,
} from '../request.js';
import { clockToMinutes } from './clock.js';
import type {
  Cargo,
  Day,
  Demand,
  Fleet,
  Job,
  ListedTruck,
  Options,
  Period,
  Point,
  Rules,
  Supply,
} from './day.js';
import { DEFAULTS } from './defaults.js';
import { openReplan } from './open-replan.js';
import { Roads } from './roads.js';

const minutesOr = (clock: Clock | undefined, fallback: number): number =>
  clock === undefined ? fallback : clockToMinutes(clock);

const indexById = (items: { id: string }[]): Map<string, number> =>
  new Map(items.map(({ id }, index) => [id, index]));

function allowed({ fleets = [] }: PlanRequest, ids: string[] | undefined): { allows?: boolean[] } {
  if (!ids) return {};
  const named = new Set(ids);
  return { allows: fleets.map(({ id }) => named.has(id)) };
}

/** Fills in the defaults of a valid request, and numbers its points and cargoes. */
export function openDay(request: PlanRequest): Day {
  const rules = rulesOf(request);
  const points = pointsOf(request);
  const cargoes = cargoesOf(request, rules);
  const [pointIndex, cargoIndex] = [indexById(points), indexById(cargoes)];
  const point = (id: string): number => pointIndex.get(id)!;
  const cargo = (id: string = DEFAULTS.cargoId): number => cargoIndex.get(id)!;
  const job = (input: JobInput, defaultId: string): Job => ({
    id: input.id ?? defaultId,
    cargo: cargo(input.cargo),
    tonnes: input.tonnes,
    priority: input.priority ?? 0,
    ...allowed(request, input.fleets),
  });
  const wanted = (input: WantedInput, to: string, defaultId: string): Demand => ({
    ...job(input, defaultId),
    to: point(to),
    deliverFrom: minutesOr(input.deliverFrom, 0),
    deliverBy: minutesOr(input.deliverBy, Infinity),
    tonnesPerHour: input.tonnesPerHour ?? 0,
    paceSlackMin: input.paceSlackMin ?? DEFAULTS.paceSlackMin,
  });
  const stock = (input: SupplyInput): Supply => ({
    point: point(input.point),
    cargo: cargo(input.cargo),
    tonnes: input.tonnes ?? Infinity,
    pricePerTonne: input.pricePerTonne ?? 0,
  });
  const trucks = trucksByFleet(request);
  const { removals = [], tips = [], changeovers = [] } = request;
  const { supplies = [], demands = [], orders = [], fleets = [], distances = [] } = request;
  return {
    request,
    points,
    pointIndex,
    cargoes,
    cargoIndex,
    supplies: supplies.map(stock),
    demands: demands.map((input, index) => wanted(input, input.point, `demand-${index + 1}`)),
    orders: orders.map((input, index) => ({
      ...wanted(input, input.to, `order-${index + 1}`),
      from: point(input.from),
    })),
    removals: removals.map((input, index) => ({
      ...job(input, `removal-${index + 1}`),
      from: point(input.point),
    })),
    tips: tips.map(stock),
    fleets: fleets.map((input) => fleetOf(input, point, cargoes, trucks.get(input.id) ?? [])),
    // A haulier's standing table may name cargoes that this day does not have.
    changeovers: changeovers
      .filter(({ after, before }) => cargoIndex.has(after) && cargoIndex.has(before))
      .map(({ after, before, minutes }) => ({
        after: cargo(after),
        before: cargo(before),
        minutes: minutes ?? Infinity,
      })),
    roads: new Roads(points, pointIndex, distances, rules.detour),
    rules,
    options: optionsOf(request),
    ...(request.replan && { replan: openReplan(request.replan) }),
  };
}

export function optionsOf({ options = {} }: PlanRequest): Options {
  return {
    method: options.method ?? DEFAULTS.options.method,
    chains: options.chains ?? DEFAULTS.options.chains,
    timeLimitSec: options.timeLimitSec ?? DEFAULTS.options.timeLimitSec,
    seed: options.seed ?? DEFAULTS.options.seed,
    effort: options.effort,
  };
}

function rulesOf({ rules = {} }: PlanRequest): Rules {
  return {
    maxLinks: rules.maxLinks === null ? Infinity : (rules.maxLinks ?? DEFAULTS.rules.maxLinks),
    minUtilization: rules.minUtilization ?? DEFAULTS.rules.minUtilization,
    belowUtilization: rules.belowUtilization ?? DEFAULTS.rules.belowUtilization,
    detour: rules.detour ?? DEFAULTS.rules.detour,
    sourcing: rules.sourcing ?? DEFAULTS.rules.sourcing,
  };
}

function merged(periods: PeriodInput[]): Period[] {
  const sorted = periods
    .map(({ from, to }) => ({ from: clockToMinutes(from), to: clockToMinutes(to) }))
    .sort((a, b) => a.from - b.from);
  const apart: Period[] = [];
  for (const period of sorted) {
    const last = apart.at(-1);
    if (last && period.from <= last.to) last.to = Math.max(last.to, period.to);
    else apart.push(period);
  }
  return apart;
}

function pointsOf(request: PlanRequest): Point[] {
  const { points = [], distances = [], supplies = [], demands = [], orders = [], fleets = [] } = request;
  const listed = new Map(points.map((input) => [input.id, input]));
  const ids = new Set([
    ...listed.keys(),
    ...distances.flatMap((table) => [...table.from, ...table.to]),
    ...[...supplies, ...demands].map((input) => input.point),
    ...orders.flatMap((input) => [input.from, input.to]),
    ...fleets.flatMap((input) => [input.depot, input.endDepot ?? input.depot]),
    ...[...(request.removals ?? []), ...(request.tips ?? [])].map((input) => input.point),
  ]);
  return [...ids].map((id) => {
    const {
      name,
      lat,
      lon,
      opens,
      closes,
      bays = Infinity,
      closed = [],
      loadMin,
      unloadMin,
      fleets,
    } = listed.get(id) ?? {};
    const hours = { opens: minutesOr(opens, 0), closes: minutesOr(closes, Infinity), closed: merged(closed) };
    return { id, name, lat, lon, ...hours, bays, loadMin, unloadMin, ...allowed(request, fleets) };
  });
}

function cargoesOf(request: PlanRequest, rules: Rules): Cargo[] {
  const {
    cargoes = [],
    supplies = [],
    demands = [],
    orders = [],
    removals = [],
    tips = [],
    replan,
  } = request;
  // A truck must be washed after a cargo even if the order for it has since been struck off.
  const inForce = replan
    ? [...replan.plan.flows, ...replan.plan.shifts.flatMap(({ driven = [] }) => driven)]
    : [];
  const listed = new Map(cargoes.map((input) => [input.id, input]));
  const named = [...supplies, ...demands, ...orders, ...removals, ...tips, ...inForce].map(
    (input) => input.cargo ?? DEFAULTS.cargoId,
  );
  return [...new Set([...listed.keys(), ...named])].map((id) => {
    const input = listed.get(id);
    return {
      id,
      loadFactor: input?.loadFactor ?? DEFAULTS.cargo.loadFactor,
      loadMin: input?.loadMin ?? DEFAULTS.cargo.loadMin,
      unloadMin: input?.unloadMin ?? DEFAULTS.cargo.unloadMin,
      minUtilization: input?.minUtilization ?? rules.minUtilization,
      density: input?.density ?? Infinity,
      maxRideMin: input?.maxRideMin ?? Infinity,
    };
  });
}

function trucksByFleet({ trucks = [] }: PlanRequest): Map<string, ListedTruck[]> {
  const byFleet = new Map<string, ListedTruck[]>();
  for (const { fleet, ...truck } of trucks) {
    if (!byFleet.has(fleet)) byFleet.set(fleet, []);
    byFleet.get(fleet)!.push(truck);
  }
  return byFleet;
}

function fleetOf(
  input: FleetInput,
  point: (id: string) => number,
  cargoes: Cargo[],
  trucks: ListedTruck[],
): Fleet {
  const breakMin = input.breakMin ?? 0;
  return {
    id: input.id,
    depot: point(input.depot),
    capacityTonnes: input.capacityTonnes,
    count: Math.min(input.count ?? Infinity, trucks.length || Infinity),
    carries: cargoes.map(({ id }) => input.cargoes?.includes(id) ?? true),
    speedKmh: input.speedKmh ?? DEFAULTS.fleet.speedKmh,
    shiftMin: input.shiftMin ?? DEFAULTS.fleet.shiftMin,
    start: clockToMinutes(input.start ?? DEFAULTS.fleet.start),
    end: minutesOr(input.end, Infinity),
    costPerKm: input.costPerKm ?? DEFAULTS.fleet.costPerKm,
    costPerShift: input.costPerShift ?? DEFAULTS.fleet.costPerShift,
    breakMin,
    breakAfterMin: breakMin > 0 ? (input.breakAfterMin ?? Infinity) : Infinity,
    costPerHour: input.costPerHour ?? DEFAULTS.fleet.costPerHour,
    overtimeAfterMin: input.overtimeAfterMin ?? Infinity,
    overtimePerHour: input.overtimePerHour ?? 0,
    costPerTrip: input.costPerTrip ?? DEFAULTS.fleet.costPerTrip,
    capacityM3: input.capacityM3 ?? Infinity,
    endDepot: point(input.endDepot ?? input.depot),
    trucks,
  };
}
