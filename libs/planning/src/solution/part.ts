import type { ShiftTimes } from '../model/draft.js';
import type { Problem } from '../problem/problem.js';

/** A shift in a problem's indices. It survives JSON. */
export interface Shift {
  vehicle: number;
  trips: number[];
  tonnes: number[];
  /** Left out while the scheduler does not bind. */
  times?: ShiftTimes;
}

/** A day within the day: some tonnes of some lots, with some stock and some trucks. It survives JSON. */
export interface Part {
  lots: number[];
  tonnes: number[];
  /** By stock and by vehicle. `null` is any amount. */
  stocks: (number | null)[];
  counts: (number | null)[];
}

export const orNull = (amount: number): number | null => (amount < Infinity ? amount : null);

export const wholeOf = ({ lots, stocks, vehicles }: Problem): Part => ({
  lots: [...lots.keys()],
  tonnes: lots.map(({ tonnes }) => tonnes),
  stocks: stocks.map(({ tonnes }) => orNull(tonnes)),
  counts: vehicles.map(({ count }) => orNull(count)),
});

/** By lot. */
export function tonnesOfShifts({ lots, lot }: Problem, shifts: readonly Shift[]): Float64Array {
  const hauled = new Float64Array(lots.length);
  for (const { trips, tonnes } of shifts) trips.forEach((haul, trip) => (hauled[lot[haul]] += tonnes[trip]));
  return hauled;
}
