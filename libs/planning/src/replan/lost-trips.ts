import type { Warning } from '#contract';
import { minutesToClock as clock } from '#contract/day/clock';
import { Bookings } from '../evaluate/bookings.js';
import { Evaluator } from '../evaluate/evaluator.js';
import { Scheduler } from '../evaluate/scheduler.js';
import type { Draft } from '../model/draft.js';
import type { Haul } from '../model/hauls.js';
import { counted } from '../model/wording.js';
import type { Problem } from '../problem/problem.js';
import type { Vehicle } from '../problem/vehicles.js';
import { haulsOfTrips } from './carry-over.js';
import type { PlannedTrip } from './job-book.js';
import type { Past } from './past.js';

/** Of shifts that the dispatcher has not asked to keep. */
const MOST_WARNINGS = 10;

/** For each shift in force that a rule has cost trips: which they are, and which rule it was. */
export function lostTripWarnings(
  problem: Problem,
  past: Past,
  flows: readonly Haul[],
  { shifts }: Draft,
): Warning[] {
  const haulOf = haulsOfTrips(problem, past);
  const judge = new Judge(problem);
  const vehicleOf = new Map(problem.vehicles.map((vehicle) => [vehicle.was, vehicle]));
  const tripsOf = new Map(shifts.map(({ was, trips }) => [was, trips.map((flow) => flows[flow])]));
  const warnings = past.shifts.flatMap(({ id, toCome, isKept }) => {
    const vehicle = vehicleOf.get(id);
    const lost = missingFrom(tripsOf.get(id) ?? [], toCome);
    if (!vehicle || lost.length === 0) return [];
    const whole = judge.faultOf(
      vehicle,
      toCome.flatMap((trip) => haulOf.get(trip) ?? []),
    );
    const otherwise = whole ?? (isKept ? 'its bay, its stock or its turn in a paced job is gone' : undefined);
    const told = lost.flatMap((trip) => {
      const haul = haulOf.get(trip);
      const why =
        haul === undefined
          ? 'the day no longer has that load on that lane'
          : (judge.faultAlone(vehicle, haul) ?? otherwise);
      return why ? `${trip.cargo} from ${trip.from} at ${clock(trip.loadAt)} to ${trip.to}, as ${why}` : [];
    });
    if (told.length === 0) return [];
    return {
      isKept,
      message: `${id} cannot be driven as planned, and loses ${counted(told.length, 'trip')}: ${told.join('; ')}.`,
    };
  });
  return [
    ...warnings.filter(({ isKept }) => isKept),
    ...warnings.filter(({ isKept }) => !isKept).slice(0, MOST_WARNINGS),
  ].map(({ message }) => ({ code: 'trips-lost', message }));
}

function missingFrom(trips: Haul[], planned: PlannedTrip[]): PlannedTrip[] {
  const left = [...trips];
  return planned.filter(({ load }) => {
    const index = left.findIndex(
      ({ from, to, cargo }) => from === load?.from && to === load.to && cargo === load.cargo,
    );
    return index < 0 || !left.splice(index, 1);
  });
}

/** Holds trips against the rules, with all bays free. */
class Judge {
  private readonly evaluator: Evaluator;
  private readonly scheduler: Scheduler;

  constructor(private readonly problem: Problem) {
    this.evaluator = new Evaluator(problem);
    this.scheduler = new Scheduler(problem, new Bookings(problem, { bays: false }));
  }

  faultAlone(vehicle: Vehicle, haul: number): string | undefined {
    if (vehicle.load[haul] === 0) return 'this truck may not haul it';
    const { day, hauls } = this.problem;
    const { from, to } = hauls[haul];
    const fault = this.evaluator.check(vehicle, [haul]);
    const isLate = fault === 'hours' || (!fault && !this.scheduler.find(vehicle, [haul]));
    return isLate
      ? `it no longer fits the hours of ${day.points[from].id} and ${day.points[to].id}, its window and the shift`
      : undefined;
  }

  faultOf(vehicle: Vehicle, trips: number[]): string | undefined {
    const drivable = trips.filter((haul) => !this.faultAlone(vehicle, haul));
    if (drivable.length === 0) return undefined;
    const fault = this.evaluator.check(vehicle, drivable);
    if (!fault)
      return this.scheduler.find(vehicle, drivable)
        ? undefined
        : 'the trips do not fit around the breaks and closures';
    return {
      compatibility: 'this truck may not haul it',
      road: 'one trip cannot follow another, for lack of a road or by a forbidden changeover',
      links: 'the shift would have more lanes than maxLinks',
      shift: 'the shift would run too long',
      hours: 'the trips together miss their hours',
      utilization: 'the shift would fall below minUtilization',
    }[fault];
  }
}
