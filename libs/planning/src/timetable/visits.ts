import type { Network } from '../shifts/network.js';

/** One loading or unloading of a haul. Its start must lie between `earliest` and `latest`. */
export interface Visit {
  point: number;
  minutes: number;
  earliest: number;
  latest: number;
}

/** Two visits for each haul: its loading at `2 * haul`, and its unloading right after. */
export function visitsOf({ day, hauls }: Network): Visit[] {
  const visit = (point: number, minutes: number, from: number, by: number): Visit => {
    const { opens, closes } = day.points[point];
    return { point, minutes, earliest: Math.max(opens, from), latest: Math.min(closes - minutes, by) };
  };
  return hauls.flatMap(({ from, to, cargo, deliverFrom, deliverBy }) => [
    visit(from, day.cargoes[cargo].loadMin, 0, Infinity),
    visit(to, day.cargoes[cargo].unloadMin, deliverFrom, deliverBy),
  ]);
}
