import { groupBy, sumOf } from '../../model/amounts.js';
import type { Random } from '../../model/random.js';
import type { Problem } from '../../problem/problem.js';
import type { Shift } from '../../solution/part.js';

const POLE_DRAWS = 3;
const SMOOTHING_PASSES = 6;

const meanOf = (trips: number[], value: (haul: number) => number): number =>
  sumOf(trips, value) / trips.length;

export const tripsOf = (shifts: readonly Shift[]): number => sumOf(shifts, ({ trips }) => trips.length);

/**
 * Cuts shifts into groups of equal work, along other lines on every call. Shifts of one kind stay together, and
 * within a kind those that work in the same area.
 */
export function clusters(
  problem: Problem,
  shifts: Shift[],
  count: number,
  kindOf: (shift: Shift) => number,
  random: Random,
): Shift[][] {
  if (count <= 1 || shifts.length < 2) return [shifts];
  const ordered = random
    .shuffle([...groupBy(shifts, kindOf).values()])
    .flatMap((alike) => poleToPole(problem, alike, random));
  const half = count >> 1;
  let cut = 1;
  for (
    let left = (tripsOf(shifts) * half) / count - ordered[0].trips.length;
    left > 0 && cut < ordered.length - 1;
    cut++
  )
    left -= ordered[cut].trips.length;
  return [
    ...clusters(problem, ordered.slice(0, cut), half, kindOf, random),
    ...clusters(problem, ordered.slice(cut), count - half, kindOf, random),
  ];
}

function poleToPole(problem: Problem, shifts: Shift[], random: Random): Shift[] {
  const { gapKm } = problem;
  const apart = (a: number, b: number): number => {
    const km = gapKm[problem.gap(a, b)] + gapKm[problem.gap(b, a)];
    return km < Infinity ? km : 0;
  };
  const anyHaul = (): number => random.pick(random.pick(shifts).trips);
  const farFrom = (haul: number): number =>
    Array.from({ length: POLE_DRAWS }, anyHaul).sort((a, b) => apart(haul, b) - apart(haul, a))[0];
  const north = farFrom(anyHaul());
  const south = farFrom(north);
  // The noise decides where the roads tell nothing.
  let latitudes = shifts.map(
    ({ trips }) => meanOf(trips, (haul) => apart(haul, north) - apart(haul, south)) + random.next(),
  );
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++) latitudes = drawnTogether(problem, shifts, latitudes);
  return [...shifts.keys()].sort((a, b) => latitudes[a] - latitudes[b]).map((index) => shifts[index]);
}

/** Moves shifts that share lots toward each other, so that a cut splits fewer lots. */
function drawnTogether({ lots, lot }: Problem, shifts: Shift[], latitudes: number[]): number[] {
  const [sums, counts] = [new Float64Array(lots.length), new Float64Array(lots.length)];
  shifts.forEach(({ trips }, index) => {
    for (const haul of trips) {
      sums[lot[haul]] += latitudes[index];
      counts[lot[haul]]++;
    }
  });
  return shifts.map(({ trips }) => meanOf(trips, (haul) => sums[lot[haul]] / counts[lot[haul]]));
}
