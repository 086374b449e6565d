import type { Vehicle } from '../problem/vehicles.js';
import type { Roster } from './roster.js';
import type { Tour } from './tour.js';

/** Takes out each spare trip that its shift can do without. A larger truck that joins a flow late leaves some. */
export function dropSpareTrips(roster: Roster): void {
  for (const tour of roster.tours) {
    for (let position = tour.trips.length - 1; position >= 0; position--) {
      const haul = tour.trips[position];
      if (!roster.ledger.isSpare(haul, tour.vehicle.load[haul])) continue;
      roster.remove(tour, position);
      roster.commitOrRollBack();
    }
  }
}

/**
 * Gives a tour, or an idle truck, as many of these trips as are legal and can be booked, in their order. One that cannot have them
 * all takes them one at a time.
 */
export function keepWhatFits(roster: Roster, vehicle: Vehicle, trips: readonly number[], tour?: Tour): void {
  const tryTrips = (some: readonly number[], pushes: boolean): boolean => {
    // A tour that is left empty goes back to the roster, which may hand it out again.
    if (!tour?.trips.length) tour = roster.open(vehicle);
    roster.rewrite(tour, vehicle, some);
    return roster.commitOrRollBack({ pushes });
  };
  if (tryTrips(trips, true)) return;
  if (trips.some((_, position) => tryTrips(trips.toSpliced(position, 1), false))) return;
  if (tour!.trips.length > 0) tryTrips([], false);
  for (const haul of trips) tryTrips([...tour!.trips, haul], false);
}

/** Makes a roster that was put together from parts keep rules 1 and 8: token trips go, and the loads after a hole in a paced job. */
export function mend(roster: Roster): void {
  const { ledger, problem } = roster;
  ledger.allowsHoles = true;
  for (
    let tour;
    (tour = roster.tours.findLast(({ trips }) => trips.some((haul) => ledger.tokenTrips(haul) > 0)));
  ) {
    const token = tour.trips.findLastIndex((haul) => ledger.tokenTrips(haul) > 0);
    keepWhatFits(roster, tour.vehicle, tour.trips.toSpliced(token, 1), tour);
  }
  const isAfterHole = (haul: number): boolean => {
    for (let lot = problem.lot[haul]; (lot = problem.lots[lot].previous) >= 0;)
      if (ledger.isShort(lot)) return true;
    return false;
  };
  for (let tour; (tour = roster.tours.find(({ trips }) => trips.some(isAfterHole)));) {
    keepWhatFits(
      roster,
      tour.vehicle,
      tour.trips.filter((haul) => !isAfterHole(haul)),
      tour,
    );
  }
  ledger.allowsHoles = false;
}
