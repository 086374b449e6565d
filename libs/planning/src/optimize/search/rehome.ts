import { TONNES_EPSILON } from '../../model/hauls.js';
import type { Truck } from '../../shifts/network.js';
import type { Roster } from '../../shifts/roster.js';
import type { Tour } from '../../shifts/tour.js';
import { MINUTES_EPSILON } from '../../timetable/breaks.js';
import type { GuideCost } from './guide-cost.js';

/** Gives a tour the idle truck and the starting link of least guide cost. Its closed turn stays as it is. */
export function rehome(roster: Roster, guide: GuideCost, tour: Tour): void {
  const { entry, exit, gapKm, trucks } = roster.network;
  const { trips } = tour;
  const count = trips.length;
  if (count === 0 || tour.fault === 'compatibility') return;
  const closingGap = exit[trips[count - 1]] + entry[trips[0]];
  const turnKm = tour.loadedKm + tour.emptyKm + gapKm[closingGap];
  if (turnKm === Infinity) return;
  let bestCost = tour.fault === 'shift' ? Infinity : guide.ofTour(tour) - 1e-9;
  let bestTruck: Truck | undefined;
  let bestStart = 0;
  for (const truck of trucks) {
    if (truck !== tour.truck && !(roster.idleTrucks[truck.fleet] > 0 && takesAsMuch(truck, tour))) continue;
    const { home, gapMin, tripMin } = truck;
    let turnMin = 0;
    for (let index = 0, row = exit[trips[count - 1]]; index < count; row = exit[trips[index++]]) {
      turnMin += gapMin[row + entry[trips[index]]] + tripMin[trips[index]];
    }
    for (let start = 0, row = exit[trips[count - 1]]; start < count; row = exit[trips[start++]]) {
      const out = exit[home] + entry[trips[start]];
      const back = row + entry[home];
      const replaced = row + entry[trips[start]];
      const minutes = turnMin + gapMin[out] + gapMin[back] - gapMin[replaced];
      if (minutes > truck.workLimit + MINUTES_EPSILON) continue;
      const km = turnKm + gapKm[out] + gapKm[back] - gapKm[replaced];
      const cost = truck.costPerKm * km + guide.ofTruck(truck, minutes);
      if (cost >= bestCost) continue;
      bestCost = cost;
      bestTruck = truck;
      bestStart = start;
    }
  }
  if (bestTruck) roster.rewrite(tour, bestTruck, trips.slice(bestStart).concat(trips.slice(0, bestStart)));
}

function takesAsMuch({ load }: Truck, { trips, truck }: Tour): boolean {
  for (const haul of trips) if (load[haul] < truck.load[haul] - TONNES_EPSILON) return false;
  return true;
}
