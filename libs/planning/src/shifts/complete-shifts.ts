import type { Truck } from './network.js';
import type { Roster } from './roster.js';
import { dropSpareTrips } from './spare-trips.js';
import type { Tour } from './tour.js';
import { MINUTES_EPSILON } from '../timetable/breaks.js';

/** How many places that keep the other rules may fail the timetable before a load gives up on open tours. */
const MAX_BOOKING_TRIES = 60;

interface Place {
  tour: Tour;
  position: number;
  addedCost: number;
}

/** Puts what is still unhauled into the roster's shifts or new ones, by priority, wherever that is legal. */
export function completeRoster(roster: Roster, only = [...roster.network.hauls.keys()]): void {
  const { hauls } = roster.network;
  const short = only.filter((haul) => roster.isShort(haul) && hauls[haul].km < Infinity);
  // Among equals the short trips go first, as more of them fit.
  short.sort((a, b) => hauls[b].priority - hauls[a].priority || hauls[a].km - hauls[b].km);
  for (const haul of short) {
    let tour: Tour | undefined;
    while (roster.isShort(haul)) {
      tour =
        (tour && addTo(roster, [tour], haul)) ?? addTo(roster, roster.tours, haul) ?? addToNew(roster, haul);
      if (!tour) break;
    }
  }
  dropSpareTrips(roster);
}

function addTo(roster: Roster, tours: Tour[], haul: number): Tour | undefined {
  const places: Place[] = [];
  for (const tour of tours) collectPlaces(roster, tour, haul, places);
  places.sort((a, b) => a.addedCost - b.addedCost);
  let tries = 0;
  for (const { tour, position } of places) {
    roster.insert(tour, position, haul);
    if (roster.commit()) return tour;
    if (!tour.fault) tries++;
    roster.rollBack();
    if (tries === MAX_BOOKING_TRIES) break;
  }
  return undefined;
}

function collectPlaces({ network, rules }: Roster, tour: Tour, haul: number, places: Place[]): void {
  const { trips, truck } = tour;
  const { entry, exit, gapKm, tripKm, lane } = network;
  const { home, gapMin } = truck;
  if (trips.length === 0 || truck.load[haul] === 0) return;
  if (tour.lanes >= rules.maxLinks && !trips.some((other) => lane[other] === lane[haul])) return;
  const room = truck.workLimit + MINUTES_EPSILON - tour.minutes - truck.tripMin[haul];
  for (let position = 0; position <= trips.length; position++) {
    const row = exit[position > 0 ? trips[position - 1] : home];
    const next = position < trips.length ? trips[position] : home;
    const there = row + entry[haul];
    const onward = exit[haul] + entry[next];
    const replaced = row + entry[next];
    // Before a trip of its own haul is the same as after it.
    if (next === haul || !(gapMin[there] + gapMin[onward] - gapMin[replaced] <= room)) continue;
    const addedKm = gapKm[there] + tripKm[haul] + gapKm[onward] - gapKm[replaced];
    places.push({ tour, position, addedCost: truck.costPerKm * addedKm });
  }
}

function addToNew(roster: Roster, haul: number): Tour | undefined {
  const { rules, network, idleTrucks, unhauled } = roster;
  const costPerTonne = ({ fleet, load }: Truck): number =>
    rules.check(fleet, [haul]) ? Infinity : rules.cost / Math.min(load[haul], unhauled[haul]);
  const offers = network.trucks
    .filter(({ fleet }) => idleTrucks[fleet] > 0)
    .map((truck) => ({ truck, price: costPerTonne(truck) }))
    .filter(({ price }) => price < Infinity)
    .sort((a, b) => a.price - b.price);
  for (const { truck } of offers) {
    const tour = roster.open(truck);
    roster.insert(tour, 0, haul);
    if (roster.commit()) return tour;
    roster.rollBack();
  }
  return undefined;
}
