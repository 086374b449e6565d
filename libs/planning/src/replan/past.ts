import { standingOf } from '#contract';
import type {
  Day,
  Demand,
  DrivenTrip,
  Fleet,
  Flow,
  ListedTruck,
  Period,
  Replan,
  ShiftInForce,
  Standing,
} from '#contract';
import { JobBook, type PlannedTrip } from './job-book.js';
import { restOfDay } from './rest-of-day.js';

/** How a truck that is under way enters the rest of the day. */
export interface Start {
  point: number;
  at: number;
  /** The cargo whose changeover it has had. A forbidden sequence stays forbidden. */
  cleanedFor?: number;
  /** That of its last driven trip, from which a changeover counts. */
  lastCargo?: number;
  /** When each began. */
  breaksTaken: number[];
  /** When its present stretch of work began. Never so long before `at` that a break is more than due. */
  workingSince: number;
  /** Back at its depot before now. Unless it goes out again, it keeps its `backAt` and costs nothing. */
  isHome: boolean;
}

export interface PastShift {
  id: string;
  /** As it stands in the plan in force, with its `leaveAt` and `backAt`. */
  was: ShiftInForce;
  /** An index. A shift that has not left has none once the day lacks its fleet or its truck, and is then dropped. */
  fleet?: number;
  truck?: ListedTruck;
  /** Those of earlier replans first. */
  driven: DrivenTrip[];
  toCome: PlannedTrip[];
  out: boolean;
  isKept: boolean;
  /** For one that is under way and not out. */
  start?: Start;
}

/** The trucks of a fleet that are neither under way nor out. Shifts that have not left are among their users. */
export interface SpareTrucks {
  count: number;
  trucks: ListedTruck[];
}

/** What a replan starts from. */
export interface Past {
  now: number;
  /** With the driven tonnes taken off. Every list keeps its indices, so a job may have 0 t. */
  day: Day;
  shifts: PastShift[];
  /** Driven loadings and unloadings that hold one of a point's bays past `now`. */
  heldBays: (Period & { point: number })[];
  /** For each paced order or demand of `day`: its driven loads, in the order of their unloading. */
  fed: Map<Demand, DrivenTrip[]>;
  /** By fleet index, as is `changeCosts`. */
  spare: SpareTrucks[];
  changeCosts: number[];
}

/** For a day with `replan`. */
export function pastOf(fullDay: Day): Past {
  const replan = fullDay.replan!;
  const flows = new Map(replan.plan.flows.map((flow) => [flow.id, flow]));
  const book = new JobBook(fullDay);
  const fleets = new Map(fullDay.fleets.map(({ id }, index) => [id, index]));
  const listed = fullDay.fleets.map(({ trucks }) => new Map(trucks.map((truck) => [truck.id, truck])));
  const shifts = replan.plan.shifts.map((was): PastShift => {
    const fleet = fleets.get(was.fleet);
    const standing = standingIn(fullDay, was, fullDay.fleets[fleet ?? -1], flows);
    const { isUnderWay, out } = standing;
    const driven = [...(was.driven ?? []), ...standing.done];
    const toCome = standing.toCome.map((trip) => book.planned(trip));
    const known = { id: was.id, was, driven, toCome, out, isKept: replan.keep.has(was.id) };
    if (fleet === undefined) return known;
    const truck = listed[fleet].get(was.truck!);
    const hasLostTruck = !truck && (listed[fleet].size > 0 || was.truck !== undefined);
    if (hasLostTruck && !isUnderWay && !out) return known;
    return {
      ...known,
      fleet,
      truck: truck ?? (was.truck === undefined ? undefined : { id: was.truck, driver: was.driver }),
      start: standing.stop && startOf(fullDay, was, fullDay.fleets[fleet], standing, driven.at(-1)),
    };
  });
  const driven = shifts.flatMap((shift) => shift.driven);
  const day = restOfDay(fullDay, driven);
  return {
    now: replan.now,
    day,
    shifts,
    heldBays: heldBaysOf(day, driven),
    fed: fedOf(day, driven),
    spare: spareOf(day, shifts),
    changeCosts: day.fleets.map((fleet) => changeCostOf(replan, fleet)),
  };
}

/** By default a tenth of what the fleet pays for a shift of eight hours, eight trips and 200 km. */
function changeCostOf({ changeCost }: Replan, fleet: Fleet): number {
  const { costPerShift, costPerHour, overtimeAfterMin, overtimePerHour, costPerTrip, costPerKm } = fleet;
  const overtimeHours = Math.max(0, 8 - overtimeAfterMin / 60);
  return (
    changeCost ??
    (costPerShift + 8 * costPerHour + overtimeHours * overtimePerHour + 8 * costPerTrip + 200 * costPerKm) /
      10
  );
}

function workMin(day: Day, work: 'loadMin' | 'unloadMin', point: string, cargo: string): number {
  return day.points[day.pointIndex.get(point) ?? -1]?.[work] ?? day.cargoes[day.cargoIndex.get(cargo)!][work];
}

function standingIn(
  day: Day,
  was: ShiftInForce,
  fleet: Fleet | undefined,
  flows: Map<string, Flow>,
): Standing {
  const { now, reports } = day.replan!;
  return standingOf(was, {
    now,
    flows,
    report: reports.get(was.id),
    endDepot: fleet ? day.points[fleet.endDepot].id : '',
    unloadMin: ({ to, cargo }) => workMin(day, 'unloadMin', to, cargo),
  });
}

function startOf(
  day: Day,
  was: ShiftInForce,
  fleet: Fleet,
  standing: Standing,
  lastDriven?: DrivenTrip,
): Start {
  const { now, reports } = day.replan!;
  const stop = standing.stop!;
  const { point = stop.point, freeAt = stop.at, delayMin = 0 } = reports.get(was.id) ?? {};
  const at = Math.max(now, freeAt) + delayMin;
  const breaksTaken = (was.breaks ?? [])
    .map((rest) => rest.at)
    .filter((began) => began < stop.at)
    .sort((a, b) => a - b);
  const restedAt = Math.max(was.leaveAt, (breaksTaken.at(-1) ?? -Infinity) + fleet.breakMin);
  const index = day.pointIndex.get(point)!;
  return {
    point: index,
    at,
    cleanedFor: point === stop.point ? day.cargoIndex.get(stop.cleanedFor!) : undefined,
    lastCargo: lastDriven && day.cargoIndex.get(lastDriven.cargo),
    breaksTaken,
    workingSince: Math.max(Math.min(at, restedAt), at - fleet.breakAfterMin),
    isHome: standing.toCome.length === 0 && was.backAt < now && index === fleet.endDepot,
  };
}

function heldBaysOf(day: Day, driven: DrivenTrip[]): Past['heldBays'] {
  const stop = (id: string, from: number, minutes: number): Past['heldBays'] => {
    const point = day.pointIndex.get(id);
    const holds = point !== undefined && day.points[point].bays < Infinity && minutes > 0;
    return holds && from + minutes > day.replan!.now ? [{ point, from, to: from + minutes }] : [];
  };
  return driven.flatMap(({ from, to, cargo, loadAt, unloadAt }) => [
    ...stop(from, loadAt, workMin(day, 'loadMin', from, cargo)),
    ...stop(to, unloadAt, workMin(day, 'unloadMin', to, cargo)),
  ]);
}

function fedOf(day: Day, driven: DrivenTrip[]): Past['fed'] {
  const [orders, demands] = [day.orders, day.demands].map(
    (jobs) =>
      new Map<string | undefined, Demand>(
        jobs.filter((job) => job.tonnesPerHour > 0).map((job) => [job.id, job]),
      ),
  );
  const fed = new Map<Demand, DrivenTrip[]>(
    [...orders.values(), ...demands.values()].map((job) => [job, []]),
  );
  for (const trip of driven.toSorted((a, b) => a.unloadAt - b.unloadAt)) {
    const job = demands.get(trip.demand) ?? orders.get(trip.order);
    if (job) fed.get(job)!.push(trip);
  }
  return fed;
}

function spareOf(day: Day, shifts: PastShift[]): SpareTrucks[] {
  const gone = shifts.filter(({ start, out }) => start || out);
  const plates = new Set(gone.map(({ truck }) => truck?.id));
  const counts = day.fleets.map(({ count }) => count);
  for (const { fleet } of gone) counts[fleet!]--;
  return day.fleets.map((fleet, index) => {
    const trucks = fleet.trucks.filter(({ id }) => !plates.has(id));
    return {
      count: Math.max(0, Math.min(counts[index], fleet.trucks.length > 0 ? trucks.length : Infinity)),
      trucks,
    };
  });
}
