import type { BayUse } from '#contract';
import { groupBy, sumOf, tidy } from '../model/amounts.js';
import type { DraftShift } from '../model/draft.js';
import type { Network } from '../shifts/network.js';
import { MINUTES_EPSILON } from '../timetable/breaks.js';
import { type Visit, visitsOf } from '../timetable/visits.js';

interface Stop {
  point: number;
  start: number;
  end: number;
  waitMin: number;
}

/** How busy each point with bays is, busiest first. */
export function bayUseOf(network: Network, shifts: readonly DraftShift[]): BayUse[] {
  const { points } = network.day;
  if (network.day.fleets.length === 0 || points.every(({ bays }) => bays === Infinity)) return [];
  const visits = visitsOf(network);
  const stopsAt = groupBy(
    shifts.flatMap((shift) => stopsOf(network, visits, shift)),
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

function stopsOf({ day }: Network, visits: Visit[], { fleet, trips, times }: DraftShift): Stop[] {
  const { depot, speedKmh, breakMin } = day.fleets[fleet];
  let before = { point: depot, end: times.leaveAt };
  return times.stops.map((start, stop) => {
    const { point, minutes } = visits[2 * trips[stop >> 1] + (stop & 1)];
    const breaks = times.breaks.filter(
      (at) => at >= before.end - MINUTES_EPSILON && at < start - MINUTES_EPSILON,
    );
    const ready = before.end + day.roads.minutes(before.point, point, speedKmh) + breaks.length * breakMin;
    before = { point, end: start + minutes };
    return { ...before, start, waitMin: Math.max(0, start - ready) };
  });
}
