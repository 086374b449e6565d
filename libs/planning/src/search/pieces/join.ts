import type { Problem } from '../../problem/problem.js';
import { complete } from '../../solution/complete.js';
import type { Shift } from '../../solution/part.js';
import { Roster } from '../../solution/roster.js';
import { keepWhatFits, mend } from '../../solution/trim.js';
import { hasTokenTrips } from './deal.js';

/** A legal plan from shifts that were each legal in their own piece. Those that clash at a bay are booked again. */
export function joined(problem: Problem, shifts: readonly Shift[]): Shift[] {
  const roster = new Roster(problem);
  roster.ledger.allowsHoles = true;
  const clashing = shifts.filter((shift) => {
    const fits = !problem.hasBays || roster.bookings.hasRoomFor(shift.trips, shift.times!);
    if (fits) roster.adopt(shift);
    return !fits;
  });
  if (clashing.length === 0 && !hasTokenTrips(problem, shifts) && !problem.lots.some(({ next }) => next >= 0))
    return [...shifts];
  for (const { vehicle, trips } of clashing) keepWhatFits(roster, problem.vehicles[vehicle], trips);
  complete(roster);
  mend(roster);
  complete(roster);
  return roster.toShifts();
}
