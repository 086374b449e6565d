import { groupBy, sumOf } from '../model/amounts.js';
import { tripsFor } from '../model/hauls.js';
import type { Network } from '../shifts/network.js';
import type { Visit } from './visits.js';

/** By haul: roughly the share of bay minutes that is needed at the busier of its two points, in the hours it can use. */
export function bayPressures({ day, hauls, smallestLoad }: Network, visits: Visit[]): number[] {
  const dayStart = Math.min(...day.fleets.map(({ start }) => start));
  const dayEnd = Math.max(...day.fleets.map(({ end }) => end));
  const needs = hauls.flatMap(({ tonnes }, haul) => {
    const [loading, unloading] = [visits[2 * haul], visits[2 * haul + 1]];
    const hours =
      Math.min(loading.latest, unloading.latest, dayEnd) -
      Math.max(loading.earliest, unloading.earliest, dayStart);
    return [loading, unloading].map(({ point, minutes }) => ({
      point,
      share:
        (tripsFor(tonnes, smallestLoad[haul]) * minutes) /
        (day.points[point].bays * Math.max(1, hours + minutes)),
    }));
  });
  const atPoint = new Map(
    [...groupBy(needs, ({ point }) => point)].map(([point, here]) => [
      point,
      sumOf(here, ({ share }) => share),
    ]),
  );
  return hauls.map(({ from, to }) => Math.min(1, Math.max(atPoint.get(from)!, atPoint.get(to)!)));
}
