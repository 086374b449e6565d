import type { DraftShift } from '../model/draft.js';
import type { Network } from '../shifts/network.js';
import { ShiftRules } from '../shifts/shift-rules.js';
import { breaksNeeded, MINUTES_EPSILON } from './breaks.js';
import { Timetable } from './timetable.js';

const PASSES = 2;

/** The same shifts, each booked again among the others so that it waits least. It stops at the deadline, in epoch ms. */
export function stagger(network: Network, shifts: readonly DraftShift[], deadline = Infinity): DraftShift[] {
  const timetable = new Timetable(network);
  if (!timetable.binds) return [...shifts];
  const rules = new ShiftRules(network);
  const idleMin = ({ fleet, trips, times }: DraftShift): number => {
    const terms = network.day.fleets[fleet];
    rules.check(fleet, trips);
    return times.backAt - times.leaveAt - rules.minutes - terms.breakMin * breaksNeeded(terms, rules.minutes);
  };
  const staggered = shifts.map((shift) => ({ ...shift }));
  for (const { trips, times } of staggered) timetable.book(trips, times);
  for (let pass = 0; pass < PASSES; pass++) {
    const waiting = staggered
      .map((shift) => ({ shift, idle: idleMin(shift) }))
      .filter(({ idle }) => idle > MINUTES_EPSILON);
    for (const { shift } of waiting.sort((a, b) => b.idle - a.idle)) {
      if (Date.now() > deadline) return staggered;
      const { fleet, trips, times } = shift;
      timetable.release(trips, times);
      const other = timetable.find(fleet, trips);
      if (other && other.backAt - other.leaveAt < times.backAt - times.leaveAt) shift.times = other;
      timetable.book(trips, shift.times);
    }
  }
  return staggered;
}
