import type { Cargo, Day, Demand, Fleet } from '#contract/day/index';
import type { Lane, Plan, Route, Shift, Trip } from '#contract/plan';

export const LEG_KINDS = ['loaded', 'empty', 'zero'] as const;
export type LegKind = (typeof LEG_KINDS)[number];

/** Between two points, by index. */
export interface Link {
  from: number;
  to: number;
}

export interface Leg extends Link {
  kind: LegKind;
  /** Trips, or tonnes on a day with no fleets. */
  amount: number;
}

export interface CargoLink extends Link {
  cargo: Cargo;
}

export interface Load extends Trip, CargoLink {
  /** The order or demand that the load serves. */
  wanted: Demand | undefined;
}

export interface Truck {
  id: string;
  shift: Shift;
  fleet: Fleet;
  links: Load[];
}

export interface Turn {
  id: string;
  route: Route;
  links: CargoLink[];
}

/** What a dispatcher picks from a list: a truck, or a route on a day with no fleets. */
export type Tour = Truck | Turn;

export const isTruck = (tour: Tour): tour is Truck => 'shift' in tour;

/** A plan with its ids resolved against its day. */
export interface PlanView {
  day: Day;
  plan: Plan;
  hasFleets: boolean;
  trucks: Truck[];
  /** Only on a day with no fleets. */
  turns: Turn[];
  tours: Tour[];
}

export function viewPlan(day: Day, plan: Plan): PlanView {
  const hasFleets = day.fleets.length > 0;
  const fleets = new Map(day.fleets.map((fleet) => [fleet.id, fleet]));
  const orders = new Map(day.orders.map((order) => [order.id, order]));
  const demands = new Map(day.demands.map((demand) => [demand.id, demand]));
  const resolve = (lane: Lane & { cargo: string }): CargoLink => ({
    from: day.pointIndex.get(lane.from)!,
    to: day.pointIndex.get(lane.to)!,
    cargo: day.cargoes[day.cargoIndex.get(lane.cargo)!],
  });
  const flows = new Map(
    plan.flows.map((flow) => [
      flow.id,
      {
        ...resolve(flow),
        wanted: flow.demand === undefined ? orders.get(flow.id) : demands.get(flow.demand),
      },
    ]),
  );
  const trucks = plan.shifts.map((shift) => ({
    id: shift.id,
    shift,
    fleet: fleets.get(shift.fleet)!,
    links: shift.trips.map((trip) => ({ ...trip, ...flows.get(trip.flow)! })),
  }));
  const turns = hasFleets
    ? []
    : plan.routes.map((route) => ({ id: route.id, route, links: route.links.map(resolve) }));
  return { day, plan, hasFleets, trucks, turns, tours: hasFleets ? trucks : turns };
}

export const legKindsOf = ({ hasFleets }: PlanView): LegKind[] =>
  LEG_KINDS.filter((kind) => hasFleets || kind !== 'zero');

/** Every leg that a tour drives, in order. */
export function legsOf(tour: Tour): Leg[] {
  const { links } = tour;
  const amount = isTruck(tour) ? 1 : (tour.route.intensity ?? 0);
  const legs = links.flatMap(({ from, to }, index): Leg[] => [
    { kind: 'loaded', from, to, amount },
    { kind: 'empty', from: to, to: links[(index + 1) % links.length].from, amount },
  ]);
  if (!isTruck(tour)) return legs;
  const { depot } = tour.fleet;
  return [
    { kind: 'zero', from: depot, to: links[0].from, amount },
    ...legs.slice(0, -1),
    { kind: 'zero', from: links.at(-1)!.to, to: depot, amount },
  ];
}

/** The points that a tour calls at, in the order in which it first meets them. */
export const pointsOf = (tour: Tour): number[] => [
  ...new Set(legsOf(tour).flatMap(({ from, to }) => [from, to])),
];

export const cargoesOf = (tour: Tour): string[] => [...new Set(tour.links.map(({ cargo }) => cargo.id))];

export const kmOf = ({ loadedKm, emptyKm, zeroKm }: Pick<Shift, `${LegKind}Km`>): number =>
  loadedKm + emptyKm + zeroKm;

export const sum = <T>(items: readonly T[], valueOf: (item: T) => number): number =>
  items.reduce((total, item) => total + valueOf(item), 0);

export function groupBy<T, K>(items: readonly T[], keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key)!.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
