import { groupBy } from '../model/amounts.js';
import { TONNES_EPSILON } from '../model/hauls.js';
import type { Problem } from '../problem/problem.js';
import type { Vehicle } from '../problem/vehicles.js';
import { complete } from '../solution/complete.js';
import { Roster } from '../solution/roster.js';
import { keepWhatFits, mend } from '../solution/trim.js';
import type { PlannedTrip } from './job-book.js';
import { tripsToCome } from './paces.js';
import type { Past, PastShift } from './past.js';

/**
 * The first answer of a replan. Shifts that can go on as planned keep their times, the others keep what still fits,
 * and what is then left goes wherever it adds least. Kept shifts have the first pick.
 */
export function carryOver(problem: Problem, past: Past): Roster {
  const roster = new Roster(problem);
  const { ledger } = roster;
  const haulOf = haulsOfTrips(problem, past);
  const shiftOf = new Map(past.shifts.map((shift) => [shift.id, shift]));
  ledger.allowsHoles = true;
  for (const isKept of [true, false]) {
    const vehicles = problem.vehicles.filter(
      (vehicle) => vehicle.was !== undefined && vehicle.isKept === isKept,
    );
    const disturbed = vehicles.filter(
      (vehicle) => !goOn(roster, vehicle, shiftOf.get(vehicle.was!)!, haulOf),
    );
    for (const vehicle of disturbed) {
      const trips = shiftOf.get(vehicle.was!)!.toCome.flatMap((trip) => haulOf.get(trip) ?? []);
      if (trips.length > 0) keepWhatFits(roster, vehicle, trips);
    }
  }
  // Part loads fill up before any new trip is made.
  problem.hauls.forEach((_, haul) => ledger.settle(haul));
  ledger.commit();
  complete(roster);
  mend(roster);
  return roster;
}

export function haulsOfTrips({ hauls }: Problem, past: Past): Map<PlannedTrip, number> {
  const haulsOfJob = groupBy([...hauls.keys()], (haul) => hauls[haul].job.index);
  const haulOf = new Map<PlannedTrip, number>();
  for (const [job, trips] of tripsToCome(past)) {
    trips.forEach((trip, place) => {
      const isIt = (haul: number): boolean => {
        const { from, to, turn = place } = hauls[haul];
        return from === trip.load!.from && to === trip.load!.to && turn === place;
      };
      const haul = haulsOfJob.get(job)?.find(isIt);
      if (haul !== undefined) haulOf.set(trip, haul);
    });
  }
  return haulOf;
}

/** Takes the shift with its own tonnes and times, if they are all still wanted and legal. */
function goOn(
  roster: Roster,
  vehicle: Vehicle,
  { was, toCome }: PastShift,
  haulOf: Map<PlannedTrip, number>,
): boolean {
  const { ledger, evaluator, scheduler, problem } = roster;
  if (toCome.length === 0) return true;
  const trips = toCome.flatMap((trip) => haulOf.get(trip) ?? []);
  if (trips.length < toCome.length || evaluator.check(vehicle, trips)) return false;
  const tonnes = trips.map((haul, trip) => {
    const wanted = problem.hauls[haul].turn === undefined ? toCome[trip].tonnes : Infinity;
    const load = Math.min(wanted, vehicle.load[haul], ledger.available(haul));
    ledger.carry(haul, load);
    return load;
  });
  ledger.rollBack();
  const stops = toCome.flatMap(({ loadAt, unloadAt }) => [loadAt, unloadAt]);
  const times =
    tonnes.every((load) => load > TONNES_EPSILON) &&
    scheduler.confirm(vehicle, trips, { leaveAt: was.leaveAt, stops });
  if (times) roster.adopt({ vehicle: vehicle.index, trips, tonnes, times });
  return Boolean(times);
}
