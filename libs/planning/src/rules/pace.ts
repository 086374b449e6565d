import type { Day } from '#contract';
import { groupBy, leastOf, sumOf } from '../model/amounts.js';
import { type Haul, TONNES_EPSILON, tripsFor } from '../model/hauls.js';
import type { DayJob } from '../model/jobs.js';
import { visitsOf } from './hours.js';
import { payloadOf } from './payload.js';

/** Keeps two loads of different tonnes from starting to unload at the same moment. */
const APART_MIN = 0.01;

export const isPaced = ({ tonnesPerHour }: DayJob): boolean => tonnesPerHour > 0;

const dueAfter = ({ deliverFrom, tonnesPerHour }: DayJob, tonnes: number): number =>
  deliverFrom + (60 * tonnes) / tonnesPerHour;

/** The window that all loads of a paced job lie in, however it is cut. */
export const withinPace = (haul: Haul): Haul =>
  isPaced(haul.job)
    ? {
        ...haul,
        deliverBy: Math.min(haul.deliverBy, dueAfter(haul.job, haul.job.tonnes) + haul.job.paceSlackMin),
      }
    : haul;

/**
 * Rule 8 as windows: each paced haul is cut into loads, which stand in its place in the list, each with its own
 * window. What is left of the rule is that a load goes only if the one before it does.
 */
export function cutIntoLoads(day: Day, hauls: readonly Haul[]): Haul[][] {
  const cuts = new Map<Haul, Haul[]>();
  const paced = hauls.filter(({ job, km }) => isPaced(job) && km < Infinity);
  for (const [job, ways] of groupBy(paced, (haul) => haul.job)) {
    let [turn, fed] = [0, 0];
    for (const haul of ways) {
      const size = job.loadTonnes ?? loadSizeOf(day, haul);
      const loads = Array.from({ length: tripsFor(haul.tonnes, size) }, (_, load) => {
        const [tonnes, due] = [Math.min(size, haul.tonnes - load * size), dueAfter(job, fed)];
        fed += tonnes;
        const deliverBy = Math.min(job.deliverBy, due + job.paceSlackMin);
        return {
          ...haul,
          tonnes,
          turn: turn++,
          deliverFrom: Math.max(due, (job.fedUntil ?? -Infinity) + APART_MIN),
          deliverBy,
        };
      });
      if (loads.length > 0) cuts.set(haul, loads);
    }
    keepInOrder(ways.flatMap((haul) => cuts.get(haul) ?? []));
  }
  return hauls.map((haul) => cuts.get(haul) ?? [haul]);
}

/** Loads of equal tonnes may overtake each other. Any other would change what is due when. */
function keepInOrder(loads: Haul[]): void {
  let before = Infinity;
  for (let load = loads.length - 2; load >= 0; load--) {
    const [{ tonnes, deliverFrom, deliverBy }, next] = [loads[load], loads[load + 1]];
    if (Math.abs(tonnes - next.tonnes) > TONNES_EPSILON) before = next.deliverFrom - APART_MIN;
    loads[load].deliverBy = Math.min(deliverBy, Math.max(deliverFrom, before));
  }
}

/** The truckload whose trucks, with all larger ones, come nearest to keeping the pace, and then cost least. */
function loadSizeOf(day: Day, haul: Haul): number {
  const handlingMin = sumOf(visitsOf(day, haul), ({ minutes }) => minutes);
  const fleets = day.fleets.flatMap((fleet, index) => {
    const load = payloadOf(day, index, haul);
    const drive = (from: number, to: number): number => day.roads.minutes(from, to, fleet.speedKmh);
    const turnMin = handlingMin + 2 * drive(haul.from, haul.to);
    const firstAt = fleet.start + drive(fleet.depot, haul.from) + drive(haul.from, haul.to);
    const perMin = fleet.costPerHour / 60 + fleet.costPerShift / fleet.shiftMin;
    const cost = fleet.costPerTrip + 2 * haul.km * fleet.costPerKm + perMin * turnMin;
    const isInTime = firstAt <= haul.deliverFrom + haul.job.paceSlackMin && fleet.end > haul.deliverFrom;
    return load > 0 && fleet.count > 0 ? { load, turnMin, cost, count: isInTime ? fleet.count : 0 } : [];
  });
  const sizes = [...new Set(fleets.map(({ load }) => load))].map((size) => {
    const able = fleets.filter(({ load, count }) => load >= size && count > 0);
    const trips = tripsFor(haul.tonnes, size);
    const perHour = sumOf(able, ({ count, turnMin }) => (60 * size * count) / Math.max(1, turnMin));
    const share = Math.max(perHour / haul.job.tonnesPerHour, sumOf(able, ({ count }) => count) / trips);
    return { size, share: Math.min(1, share), cost: trips * leastOf(able, ({ cost }) => cost) };
  });
  return sizes.sort((a, b) => b.share - a.share || a.cost - b.cost)[0]?.size ?? Infinity;
}
