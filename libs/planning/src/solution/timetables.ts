import { COST_EPSILON } from '../model/amounts.js';
import { shareFairly } from './fair-shares.js';
import type { Roster } from './roster.js';

const PASSES = 2;

/** The last touches to a plan, none of which makes it dearer. */
export function polish(roster: Roster): void {
  shareFairly(roster);
  settleTimetables(roster);
}

/**
 * Books every shift again among the others, at the times that its driver would sign. In a replan, a driver who need
 * not be told keeps the times that the plan has.
 */
export function settleTimetables({ working, scheduler, bookings, problem }: Roster): void {
  const tours = working
    .filter(({ vehicle, bonus, surcharge }) => !vehicle.isKept && (bonus === 0 || surcharge >= bonus))
    .sort((a, b) => b.workMin - a.workMin);
  for (let pass = problem.hasBays ? PASSES : 1; pass > 0; pass--) {
    for (const tour of tours) {
      const { vehicle, trips, times, surcharge } = tour;
      if (times) bookings.release(trips, times);
      tour.setTimes(scheduler.findSensible(vehicle, trips, times));
      if (times && tour.surcharge > surcharge + COST_EPSILON) tour.setTimes(times);
      bookings.book(trips, tour.times!);
    }
  }
}
