import { cached, groupBy, leastOf, mostOf, sumOf } from '../model/amounts.js';
import { tripsFor } from '../model/hauls.js';
import type { Problem } from '../problem/problem.js';
import type { Vehicle } from '../problem/vehicles.js';
import type { Visit } from '../rules/hours.js';
import type { Slots } from './calendar.js';

/** From this share of its bay minutes on, a point cannot afford the scraps of time between free bookings. */
const CROWDED_SHARE = 0.8;
/** A grid could miss a window that is shorter than this many visits. */
const MIN_WINDOW_VISITS = 4;
/** Fewer visits than this can be moved about until they fit. */
const MIN_VISITS = 10;

/** What one vehicle could bring to one visit of a haul. */
interface Approach {
  visit: Visit;
  vehicle: Vehicle;
  /** The visits that the haul needs on these trucks, and that one of their shifts can make. */
  needed: number;
  perShift: number;
  firstStart: number;
  lastStart: number;
}

const known = new WeakMap<Problem, Map<number, Slots>>();

/** By point: back-to-back slots for each crowded point whose visits all take equally long. */
export const slotsOfCrowdedPoints = (problem: Problem): Map<number, Slots> =>
  // The bookings that a replan starts from are on no grid.
  cached(known, problem, () => (problem.day.replan ? new Map() : findSlots(problem)));

function findSlots(problem: Problem): Map<number, Slots> {
  const {
    visits,
    day: { points },
  } = problem;
  const takesBay = ({ point, minutes }: Visit): boolean => minutes > 0 && points[point].bays < Infinity;
  const approaches = problem.lots
    .flatMap(({ hauls }) => hauls.slice(0, 1))
    .flatMap((haul) =>
      takesBay(visits[2 * haul]) || takesBay(visits[2 * haul + 1]) ? approachesTo(problem, haul, visits) : [],
    )
    .filter(({ visit }) => takesBay(visit));
  const slots = new Map<number, Slots>();
  for (const [point, here] of groupBy(approaches, ({ visit }) => visit.point)) {
    const { minutes } = here[0].visit;
    const suitsGrid = ({ visit }: Approach): boolean =>
      visit.minutes === minutes && visit.latest - visit.earliest >= MIN_WINDOW_VISITS * minutes;
    const byFleet = [...groupBy(here, ({ vehicle }) => vehicle)];
    if (!here.every(suitsGrid) || sumOf(byFleet, ([{ count }]) => count) <= points[point].bays) continue;
    const needed = sumOf([...groupBy(here, ({ visit }) => visit).values()], (ways) =>
      leastOf(ways, (way) => way.needed),
    );
    const possible = sumOf(byFleet, ([{ count }, ways]) => count * mostOf(ways, (way) => way.perShift));
    const first = leastOf(here, ({ firstStart }) => firstStart);
    const bayMin = points[point].bays * (mostOf(here, ({ lastStart }) => lastStart) + minutes - first);
    if (needed >= MIN_VISITS && Math.min(needed, possible) * minutes > CROWDED_SHARE * bayMin)
      slots.set(point, { first, minutes });
  }
  return slots;
}

function approachesTo(problem: Problem, haul: number, visits: Visit[]): Approach[] {
  const [loading, unloading] = [visits[2 * haul], visits[2 * haul + 1]];
  return problem.vehicles.flatMap((vehicle) => {
    const { home, load, gapMin, tripMin, workLimit, start, end, count } = vehicle;
    const [out, back] = [gapMin[problem.gap(home, haul)], gapMin[problem.gap(haul, home)]];
    if (count === 0 || load[haul] === 0 || out + tripMin[haul] + back === Infinity) return [];
    const lag = tripMin[haul] - unloading.minutes;
    const firstLoad = Math.max(start + out, loading.earliest);
    const lastUnload = Math.min(end - back - unloading.minutes, unloading.latest);
    const needed = tripsFor(problem.hauls[haul].tonnes, load[haul]);
    const perShift = 1 + workLimit / (tripMin[haul] + gapMin[problem.gap(haul, haul)]);
    const both = { vehicle, needed, perShift };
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
