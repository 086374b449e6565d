import { groupBy, sumOf } from '../model/amounts.js';
import { tripsFor } from '../model/hauls.js';
import type { Network } from '../shifts/network.js';
import type { Slots } from './bays.js';
import type { Visit } from './visits.js';

/** From this share of its bay minutes on, a point cannot afford the scraps of time between free bookings. */
const CROWDED_SHARE = 0.8;
/** A grid could miss a window that is shorter than this many visits. */
const MIN_WINDOW_VISITS = 4;

/** What one fleet could bring to one visit of a haul. */
interface Approach {
  visit: Visit;
  fleet: number;
  /** The visits that the haul needs on this fleet's trucks, and that one of their shifts can make. */
  needed: number;
  perShift: number;
  firstStart: number;
  lastStart: number;
}

/** By point: back-to-back slots for each crowded point whose visits all take equally long. */
export function slotsOfCrowdedPoints(network: Network, visits: Visit[]): Map<number, Slots> {
  const { points, fleets } = network.day;
  const takesBay = ({ point, minutes }: Visit): boolean => minutes > 0 && points[point].bays < Infinity;
  const approaches = network.hauls
    .flatMap((_, haul) =>
      takesBay(visits[2 * haul]) || takesBay(visits[2 * haul + 1]) ? approachesTo(network, haul, visits) : [],
    )
    .filter(({ visit }) => takesBay(visit));
  const slots = new Map<number, Slots>();
  for (const [point, here] of groupBy(approaches, ({ visit }) => visit.point)) {
    const { minutes } = here[0].visit;
    const suitsGrid = ({ visit }: Approach): boolean =>
      visit.minutes === minutes && visit.latest - visit.earliest >= MIN_WINDOW_VISITS * minutes;
    const byFleet = [...groupBy(here, ({ fleet }) => fleet)];
    if (!here.every(suitsGrid) || sumOf(byFleet, ([fleet]) => fleets[fleet].count) <= points[point].bays)
      continue;
    const needed = sumOf([...groupBy(here, ({ visit }) => visit).values()], (ways) =>
      least(ways, (way) => way.needed),
    );
    const possible = sumOf(
      byFleet,
      ([fleet, ways]) => fleets[fleet].count * most(ways, (way) => way.perShift),
    );
    const first = least(here, ({ firstStart }) => firstStart);
    const bayMin = points[point].bays * (most(here, ({ lastStart }) => lastStart) + minutes - first);
    if (Math.min(needed, possible) * minutes > CROWDED_SHARE * bayMin) slots.set(point, { first, minutes });
  }
  return slots;
}

function approachesTo(network: Network, haul: number, visits: Visit[]): Approach[] {
  const [loading, unloading] = [visits[2 * haul], visits[2 * haul + 1]];
  return network.trucks.flatMap(({ fleet, home, load, gapMin, tripMin, workLimit }) => {
    const { start, end, count } = network.day.fleets[fleet];
    const [out, back] = [gapMin[network.gap(home, haul)], gapMin[network.gap(haul, home)]];
    if (count === 0 || load[haul] === 0 || out + tripMin[haul] + back === Infinity) return [];
    const lag = tripMin[haul] - unloading.minutes;
    const firstLoad = Math.max(start + out, loading.earliest);
    const lastUnload = Math.min(end - back - unloading.minutes, unloading.latest);
    const needed = tripsFor(network.hauls[haul].tonnes, load[haul]);
    const perShift = 1 + workLimit / (tripMin[haul] + gapMin[network.gap(haul, haul)]);
    const both = { fleet, needed, perShift };
    return [
      {
        ...both,
        visit: loading,
        firstStart: firstLoad,
        lastStart: Math.min(loading.latest, lastUnload - lag),
      },
      {
        ...both,
        visit: unloading,
        firstStart: Math.max(firstLoad + lag, unloading.earliest),
        lastStart: lastUnload,
      },
    ];
  });
}

const least = (items: Approach[], value: (item: Approach) => number): number =>
  items.reduce((lowest, item) => Math.min(lowest, value(item)), Infinity);

const most = (items: Approach[], value: (item: Approach) => number): number =>
  -least(items, (item) => -value(item));
