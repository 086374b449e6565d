import { type Budget, LOOK_SECONDS, TRY_SECONDS } from '../model/budget.js';
import { TRUE_COST } from './guide-cost.js';
import { Insertion } from './insertion.js';
import type { Roster } from './roster.js';
import { dropSpareTrips } from './trim.js';
import type { Tour } from './tour.js';

/** How many places that keep the other rules may fail the timetable before a load gives up on open tours. */
const MAX_BOOKING_TRIES = 40;
const MAX_PUSHES = 4;
/** A lot looks at so many of its sources that have stock. */
const MAX_SOURCES = 6;
const OVERDRAFT = 1.1;

/**
 * Puts what is still unhauled into the roster's shifts or new ones, each trip where it is legal and adds least:
 * by priority, and among equals in the order of the clock, as in Solomon's (1987) insertion.
 */
export function complete(
  roster: Roster,
  only: readonly number[] = roster.ledger.part.lots,
  budget?: Budget,
): void {
  const { problem, ledger } = roster;
  const { lots, hauls, vehicles } = problem;
  const short = only.filter((lot) => ledger.isShort(lot) && hauls[lots[lot].hauls[0]]?.km < Infinity);
  const dueAt = (lot: number): number => {
    const [haul] = lots[lot].hauls;
    return hauls[haul].turn !== undefined || problem.isNarrow(haul)
      ? vehicles[0].latest[haul]
      : Number.MAX_VALUE;
  };
  // Of loads that can go at any time the short ones go first, as more of them fit.
  const kmOf = (lot: number): number => hauls[lots[lot].hauls[0]].km;
  short.sort((a, b) => lots[b].priority - lots[a].priority || dueAt(a) - dueAt(b) || kmOf(a) - kmOf(b));
  const insertion = new Insertion(roster, TRUE_COST);
  let counted = roster.scheduler.tries * TRY_SECONDS;
  for (const first of short) {
    const work = insertion.looks * LOOK_SECONDS + roster.scheduler.tries * TRY_SECONDS;
    budget?.spend(work - counted);
    counted = work;
    if (budget && budget.progress > OVERDRAFT) break;
    for (let lot = first; lot >= 0 && ledger.isWanted(lot); lot = ledger.isShort(lot) ? -1 : lots[lot].next) {
      let tour: Tour | undefined;
      do tour = (tour && addTrip(roster, insertion, lot, [tour])) ?? addTrip(roster, insertion, lot);
      while (tour && ledger.isShort(lot));
    }
  }
  dropSpareTrips(roster);
}

/** To one of `only`, or else to any tour or idle truck. */
function addTrip(roster: Roster, insertion: Insertion, lot: number, only?: Tour[]): Tour | undefined {
  const { problem, ledger } = roster;
  const hauls = problem.lots[lot].hauls.filter((haul) => ledger.available(haul) > 0).slice(0, MAX_SOURCES);
  const tryPlaces = (wanted: number, tours: Tour[], idle: boolean, pushes = false): Tour | undefined => {
    insertion.begin(wanted);
    for (const haul of hauls) {
      for (const tour of tours) insertion.consider(tour, haul);
      if (idle) insertion.considerIdle(haul);
    }
    for (const place of insertion.places.slice(0, insertion.found)) {
      const tour = insertion.apply(place);
      if (roster.commitOrRollBack({ pushes })) return tour;
    }
    return undefined;
  };
  const tours = only ?? roster.tours;
  const best = tryPlaces(1, tours, !only);
  if (best || insertion.found === 0) return best;
  if (only) return tryPlaces(MAX_PUSHES, only, false);
  return (
    tryPlaces(MAX_BOOKING_TRIES, tours, true) ??
    tryPlaces(MAX_BOOKING_TRIES, [], true) ??
    (problem.hasBays ? tryPlaces(MAX_PUSHES, tours, true, true) : undefined)
  );
}
