import type { BayUse } from '#contract';
import { visitAt } from '../evaluate/bookings.js';
import { groupBy, MINUTES_EPSILON, sumOf, tidy } from '../model/amounts.js';
import type { Problem } from '../problem/problem.js';
import type { Shift } from '../solution/part.js';

interface Stop {
  point: number;
  start: number;
  end: number;
  waitMin: number;
}

/** How busy each point with bays is, busiest first. */
export function bayUseOf(problem: Problem, shifts: readonly Shift[]): BayUse[] {
  const { points } = problem.day;
  if (problem.day.fleets.length === 0 || points.every(({ bays }) => bays === Infinity)) return [];
  const stopsAt = groupBy(
    shifts.flatMap((shift) => stopsOf(problem, shift as Required<Shift>)),
    ({ point }) => point,
  );
  return points
    .flatMap(({ id, bays, opens, closes }, point) => {
      if (bays === Infinity) return [];
      const stops = stopsAt.get(point) ?? [];
      const busyMin = sumOf(stops, ({ start, end }) => end - start);
      const first = stops.reduce((earliest, { start }) => Math.min(earliest, start), Infinity);
      const last = stops.reduce((latest, { end }) => Math.max(latest, end), 0);
      const openMin = closes < Infinity ? closes - opens : last - first;
      return {
        point: id,
        bays,
        visits: stops.length,
        busyMin: tidy(busyMin, 3),
        busyShare: busyMin > 0 ? tidy(busyMin / (bays * openMin)) : 0,
        waitMin: tidy(
          sumOf(stops, ({ waitMin }) => waitMin),
          3,
        ),
      };
    })
    .sort((a, b) => b.busyShare - a.busyShare);
}

function stopsOf(problem: Problem, { vehicle, trips, times }: Required<Shift>): Stop[] {
  const { from, home, speedKmh, breakMin } = problem.vehicles[vehicle];
  let before = { point: from, end: times.leaveAt };
  return times.stops.map((start, stop) => {
    const { point, minutes } = visitAt(problem, trips, stop);
    const breaks = times.breaks.filter(
      (at) => at >= before.end - MINUTES_EPSILON && at < start - MINUTES_EPSILON,
    );
    const washMin = stop & 1 ? 0 : problem.gaps.cleaningMin(trips[stop / 2 - 1] ?? home, trips[stop / 2]);
    const ready =
      before.end +
      washMin +
      problem.day.roads.minutes(before.point, point, speedKmh) +
      breaks.length * breakMin;
    before = { point, end: start + minutes };
    return { ...before, start, waitMin: Math.max(0, start - ready) };
  });
}
