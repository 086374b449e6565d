import type { Day } from '#contract';
import { MINUTES_EPSILON } from '../model/amounts.js';
import type { Haul } from '../model/hauls.js';

/** One loading or unloading. Its start must lie between `earliest` and `latest`. */
export interface Visit {
  point: number;
  minutes: number;
  earliest: number;
  latest: number;
}

/** A trip as a time-window segment: it starts between `earliest` and `latest`, and lasts at least `span`. */
export interface TripWindow {
  earliest: number;
  latest: number;
  span: number;
}

export const within = (visit: Visit, from: number, by: number): Visit => ({
  ...visit,
  earliest: Math.max(visit.earliest, from),
  latest: Math.min(visit.latest, by),
});

/** The haul's loading and its unloading, within their points' hours and the delivery window. */
export function visitsOf({ points, cargoes }: Day, haul: Haul): [Visit, Visit] {
  const visit = (point: number, minutes: number, from: number, by: number): Visit => {
    const { opens, closes } = points[point];
    return { point, minutes, earliest: Math.max(opens, from), latest: Math.min(closes - minutes, by) };
  };
  const { from, to, cargo, deliverFrom, deliverBy } = haul;
  return [
    visit(from, points[from].loadMin ?? cargoes[cargo].loadMin, 0, Infinity),
    visit(to, points[to].unloadMin ?? cargoes[cargo].unloadMin, deliverFrom, deliverBy),
  ];
}

/** Undefined if no time suits both visits. The truck waits loaded only where it cannot load later. */
export function windowOf(loading: Visit, unloading: Visit, driveMin: number): TripWindow | undefined {
  const lag = loading.minutes + driveMin;
  const latest = Math.min(loading.latest, unloading.latest - lag);
  const isOpen = (from: number, to: number): boolean => from <= to + MINUTES_EPSILON;
  if (
    driveMin === Infinity ||
    !isOpen(loading.earliest, latest) ||
    !isOpen(unloading.earliest, unloading.latest)
  )
    return undefined;
  const earliest = Math.min(latest, Math.max(loading.earliest, unloading.earliest - lag));
  return { earliest, latest, span: Math.max(lag, unloading.earliest - latest) + unloading.minutes };
}
