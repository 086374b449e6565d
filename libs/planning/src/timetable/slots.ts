import { tripsFor } from '../model/hauls.js';
import type { Network } from '../shifts/network.js';
import type { Slots } from './bays.js';
import type { Visit } from './visits.js';

/** From this share of its bay minutes on, a point cannot afford the scraps of time between free bookings. */
const CROWDED_SHARE = 0.8;

interface Pressure {
  lengths: Set<number>;
  neededMin: number;
  firstStart: number;
  lastEnd: number;
}

/** By point: back-to-back slots for each crowded point whose visits all take equally long. */
export function slotsOfCrowdedPoints(network: Network, visits: Visit[]): Map<number, Slots> {
  const { day, hauls, trucks } = network;
  const pressures = new Map<number, Pressure>();
  hauls.forEach(({ tonnes }, haul) => {
    const able = trucks.filter(({ load, fleet }) => load[haul] > 0 && day.fleets[fleet].count > 0);
    const trips = tripsFor(tonnes, Math.max(...able.map(({ load }) => load[haul])));
    const [loading, unloading] = [visits[2 * haul], visits[2 * haul + 1]];
    const press = ({ point, minutes }: Visit, firstStart: number, lastStart: number, count: number): void => {
      if (minutes === 0 || day.points[point].bays === Infinity) return;
      const pressure = pressures.get(point) ?? { lengths: new Set(), neededMin: 0, firstStart, lastEnd: 0 };
      pressure.lengths.add(minutes);
      pressure.neededMin += count * minutes;
      pressure.firstStart = Math.min(pressure.firstStart, firstStart);
      pressure.lastEnd = Math.max(pressure.lastEnd, lastStart + minutes);
      pressures.set(point, pressure);
    };
    let uncounted = trips;
    for (const { fleet, home, gapMin, tripMin } of able) {
      const { start, end } = day.fleets[fleet];
      const [out, back] = [gapMin[network.gap(home, haul)], gapMin[network.gap(haul, home)]];
      if (out + tripMin[haul] + back === Infinity) continue;
      const lag = tripMin[haul] - unloading.minutes;
      const firstLoad = Math.max(start + out, loading.earliest);
      const lastUnload = Math.min(end - back - unloading.minutes, unloading.latest);
      press(loading, firstLoad, Math.min(loading.latest, lastUnload - lag), uncounted);
      press(unloading, Math.max(firstLoad + lag, unloading.earliest), lastUnload, uncounted);
      uncounted = 0;
    }
  });
  const slots = new Map<number, Slots>();
  for (const [point, { lengths, neededMin, firstStart, lastEnd }] of pressures) {
    const crowded = neededMin > CROWDED_SHARE * day.points[point].bays * (lastEnd - firstStart);
    if (crowded && lengths.size === 1) slots.set(point, { first: firstStart, minutes: [...lengths][0] });
  }
  return slots;
}
