import type { Cargo, Day, Demand, Fleet } from '#contract/day/index';
import type { DrivenTrip, Flow, JobCost, Lane, Plan, Route, Shift, Trip } from '#contract/plan';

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

export type JobName = Pick<JobCost, 'kind' | 'id'>;

export interface Load extends Trip, CargoLink {
  job: JobName;
  /** The order or demand that the load serves. */
  wanted: Demand | undefined;
  loadMin: number;
  unloadMin: number;
}

export interface Truck {
  id: string;
  /** The shift's id, with its plate and driver where it has them. */
  label: string;
  shift: Shift;
  fleet: Fleet;
  /** The trips to come. In a replan there may be none. */
  links: Load[];
  /** The trips before a replan. The day may no longer have their points. */
  driven: DrivenTrip[];
  /** Where and when the plan takes the truck over. */
  start: { point: number; at: number };
  /** Not so for a truck that is out, or home for the day. */
  drives: boolean;
  /** What its driver must be told after a replan. */
  change: string | undefined;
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

export function jobOf(work: Flow | DrivenTrip): JobName {
  if (work.demand !== undefined) return { kind: 'demand', id: work.demand };
  if (work.removal !== undefined) return { kind: 'removal', id: work.removal };
  return { kind: 'order', id: 'id' in work ? work.id : (work.order ?? '') };
}

export const labelOf = ({ id, truck, driver }: Pick<Shift, 'id' | 'truck' | 'driver'>): string =>
  [id, truck, driver].filter(Boolean).join(' · ');

export function viewPlan(day: Day, plan: Plan): PlanView {
  const hasFleets = day.fleets.length > 0;
  const fleets = new Map(day.fleets.map((fleet) => [fleet.id, fleet]));
  const [order, demand] = [day.orders, day.demands].map(
    (jobs) => new Map<string, Demand>(jobs.map((job) => [job.id, job])),
  );
  const changes = new Map(plan.changes?.map(({ shift, message }) => [shift, message]));
  const resolve = (lane: Lane & { cargo: string }): CargoLink => ({
    from: day.pointIndex.get(lane.from)!,
    to: day.pointIndex.get(lane.to)!,
    cargo: day.cargoes[day.cargoIndex.get(lane.cargo)!],
  });
  const workOf = (flow: Flow): Omit<Load, keyof Trip> => {
    const [link, job] = [resolve(flow), jobOf(flow)];
    return {
      ...link,
      job,
      wanted: job.kind === 'removal' ? undefined : { order, demand }[job.kind].get(job.id),
      loadMin: day.points[link.from].loadMin ?? link.cargo.loadMin,
      unloadMin: day.points[link.to].unloadMin ?? link.cargo.unloadMin,
    };
  };
  const flows = new Map(plan.flows.map((flow) => [flow.id, workOf(flow)]));
  const trucks = plan.shifts.map((shift): Truck => {
    const { id, resume, trips } = shift;
    const fleet = fleets.get(shift.fleet)!;
    const start = resume
      ? { point: day.pointIndex.get(resume.point)!, at: resume.at }
      : { point: fleet.depot, at: shift.leaveAt };
    return {
      id,
      label: labelOf(shift),
      shift,
      fleet,
      links: trips.map((trip) => ({ ...trip, ...flows.get(trip.flow)! })),
      driven: shift.driven ?? [],
      start,
      drives: !shift.out && (trips.length > 0 || shift.backAt >= start.at),
      change: changes.get(id),
    };
  });
  const turns = hasFleets
    ? []
    : plan.routes.map((route) => ({ id: route.id, route, links: route.links.map(resolve) }));
  return { day, plan, hasFleets, trucks, turns, tours: hasFleets ? trucks : turns };
}

/** The trucks that get a route sheet: those that drive on, or of a replan only those whose driver must be told. */
export const sheetedTrucks = ({ trucks }: PlanView, changedOnly: boolean): Truck[] =>
  trucks.filter(({ drives, change }) => (changedOnly ? change !== undefined : drives));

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
  if (!tour.drives) return [];
  const { start, shift, fleet } = tour;
  const home: Leg = { kind: 'zero', from: links.at(-1)?.to ?? start.point, to: fleet.endDepot, amount };
  if (links.length === 0) return [home];
  const first: Leg = { kind: shift.resume ? 'empty' : 'zero', from: start.point, to: links[0].from, amount };
  return [first, ...legs.slice(0, -1), home];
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
