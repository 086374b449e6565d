import { leastOf, mostOf, power, sumOf } from '../../model/amounts.js';
import type { Problem } from '../../problem/problem.js';
import type { Shift } from '../../solution/part.js';

/** At midday, bays are this much busier than over their whole hours. */
const PEAK = 1.4;

/** By haul: about how many of its two visits find every bay taken, in a plan like this one. */
export function crowdingOf(
  { day, visits, hauls, vehicles }: Problem,
  shifts: readonly Shift[],
): Float64Array {
  const busyMin = new Float64Array(day.points.length);
  for (const { trips } of shifts)
    for (const haul of trips)
      for (const { point, minutes } of visits.slice(2 * haul, 2 * haul + 2)) busyMin[point] += minutes;
  const [first, last] = [
    leastOf(vehicles, ({ start }) => start),
    mostOf(shifts, ({ times }) => times?.backAt ?? 0),
  ];
  const blocked = day.points.map(({ bays, opens, closes }, point) => {
    const openMin = Math.max(1, Math.min(closes, last) - Math.max(opens, first));
    // Many bays share out their queue, as in Erlang's formula.
    return bays < Infinity
      ? power(Math.min(1, (PEAK * busyMin[point]) / (bays * openMin)), Math.sqrt(2 * bays))
      : 0;
  });
  return Float64Array.from(hauls, ({ from, to }) => sumOf([from, to], (point) => blocked[point]));
}
