import type { Clock, FleetInput, PlanRequest, WantedInput } from '../request.js';
import { clockToMinutes } from './clock.js';
import type { Cargo, Day, Demand, Fleet, Options, Point, Rules } from './day.js';
import { DEFAULTS } from './defaults.js';
import { Roads } from './roads.js';

const minutesOr = (clock: Clock | undefined, fallback: number): number =>
  clock === undefined ? fallback : clockToMinutes(clock);

const indexById = (items: { id: string }[]): Map<string, number> =>
  new Map(items.map(({ id }, index) => [id, index]));

/** Fills in the defaults of a valid request, and numbers its points and cargoes. */
export function openDay(request: PlanRequest): Day {
  const rules = rulesOf(request);
  const points = pointsOf(request);
  const cargoes = cargoesOf(request, rules);
  const [pointIndex, cargoIndex] = [indexById(points), indexById(cargoes)];
  const point = (id: string): number => pointIndex.get(id)!;
  const cargo = (id: string = DEFAULTS.cargoId): number => cargoIndex.get(id)!;
  const wanted = (input: WantedInput, to: string, defaultId: string): Demand => ({
    id: input.id ?? defaultId,
    to: point(to),
    cargo: cargo(input.cargo),
    tonnes: input.tonnes,
    priority: input.priority ?? 0,
    deliverFrom: minutesOr(input.deliverFrom, 0),
    deliverBy: minutesOr(input.deliverBy, Infinity),
  });
  const { supplies = [], demands = [], orders = [], fleets = [], distances = [] } = request;
  return {
    request,
    points,
    pointIndex,
    cargoes,
    cargoIndex,
    supplies: supplies.map((input) => ({
      point: point(input.point),
      cargo: cargo(input.cargo),
      tonnes: input.tonnes,
    })),
    demands: demands.map((input, index) => wanted(input, input.point, `demand-${index + 1}`)),
    orders: orders.map((input, index) => ({
      ...wanted(input, input.to, `order-${index + 1}`),
      from: point(input.from),
    })),
    fleets: fleets.map((input) => fleetOf(input, point(input.depot), cargoes)),
    roads: new Roads(points, pointIndex, distances, rules.detour),
    rules,
    options: optionsOf(request),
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
  };
}

function pointsOf(request: PlanRequest): Point[] {
  const { points = [], distances = [], supplies = [], demands = [], orders = [], fleets = [] } = request;
  const listed = new Map(points.map((input) => [input.id, input]));
  const ids = new Set([
    ...listed.keys(),
    ...distances.flatMap((table) => [...table.from, ...table.to]),
    ...[...supplies, ...demands].map((input) => input.point),
    ...orders.flatMap((input) => [input.from, input.to]),
    ...fleets.map((input) => input.depot),
  ]);
  return [...ids].map((id) => {
    const { name, lat, lon, opens, closes, bays = Infinity } = listed.get(id) ?? {};
    return { id, name, lat, lon, opens: minutesOr(opens, 0), closes: minutesOr(closes, Infinity), bays };
  });
}

function cargoesOf(request: PlanRequest, rules: Rules): Cargo[] {
  const { cargoes = [], supplies = [], demands = [], orders = [] } = request;
  const listed = new Map(cargoes.map((input) => [input.id, input]));
  const named = [...supplies, ...demands, ...orders].map((input) => input.cargo ?? DEFAULTS.cargoId);
  return [...new Set([...listed.keys(), ...named])].map((id) => {
    const input = listed.get(id);
    return {
      id,
      loadFactor: input?.loadFactor ?? DEFAULTS.cargo.loadFactor,
      loadMin: input?.loadMin ?? DEFAULTS.cargo.loadMin,
      unloadMin: input?.unloadMin ?? DEFAULTS.cargo.unloadMin,
      minUtilization: input?.minUtilization ?? rules.minUtilization,
    };
  });
}

function fleetOf(input: FleetInput, depot: number, cargoes: Cargo[]): Fleet {
  const breakMin = input.breakMin ?? 0;
  return {
    id: input.id,
    depot,
    capacityTonnes: input.capacityTonnes,
    count: input.count ?? Infinity,
    carries: cargoes.map(({ id }) => input.cargoes?.includes(id) ?? true),
    speedKmh: input.speedKmh ?? DEFAULTS.fleet.speedKmh,
    shiftMin: input.shiftMin ?? DEFAULTS.fleet.shiftMin,
    start: clockToMinutes(input.start ?? DEFAULTS.fleet.start),
    end: minutesOr(input.end, Infinity),
    costPerKm: input.costPerKm ?? DEFAULTS.fleet.costPerKm,
    costPerShift: input.costPerShift ?? DEFAULTS.fleet.costPerShift,
    breakMin,
    breakAfterMin: breakMin > 0 ? (input.breakAfterMin ?? Infinity) : Infinity,
  };
}
