import type { Day, Fleet } from '#contract';

/** A truck at work at a point, loading or unloading. */
export interface Visit {
  point: number;
  start: number;
  end: number;
}

/** A driven trip may have called at a point that the day no longer has. */
type AnyPoint = number | undefined;

export const loadMinOf = (day: Day, point: AnyPoint, cargo: number): number =>
  day.points[point ?? -1]?.loadMin ?? day.cargoes[cargo].loadMin;

export const unloadMinOf = (day: Day, point: AnyPoint, cargo: number): number =>
  day.points[point ?? -1]?.unloadMin ?? day.cargoes[cargo].unloadMin;

/** The most that one truck takes, by weight and by volume. */
export function truckloadOf(day: Day, { capacityTonnes, capacityM3 }: Fleet, cargo: number): number {
  const { loadFactor, density } = day.cargoes[cargo];
  return Math.min(capacityTonnes * loadFactor, capacityM3 * density);
}
