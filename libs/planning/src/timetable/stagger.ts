import type { DraftShift } from '../model/draft.js';
import type { Network } from '../shifts/network.js';
import { Timetable } from './timetable.js';

const PASSES = 2;

/** The same shifts, each booked again among the others so that it waits least. */
export function stagger(network: Network, shifts: readonly DraftShift[]): DraftShift[] {
  const timetable = new Timetable(network);
  if (!timetable.binds) return [...shifts];
  const staggered = shifts.map((shift) => ({ ...shift }));
  for (const { trips, times } of staggered) timetable.book(trips, times);
  for (let pass = 0; pass < PASSES; pass++) {
    for (const shift of staggered) {
      const { fleet, trips, times } = shift;
      timetable.release(trips, times);
      const other = timetable.find(fleet, trips);
      if (other && other.backAt - other.leaveAt < times.backAt - times.leaveAt) shift.times = other;
      timetable.book(trips, shift.times);
    }
  }
  return staggered;
}
