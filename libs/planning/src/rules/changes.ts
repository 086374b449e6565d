import type { Haul } from '../model/hauls.js';
import { type Visit, within } from './hours.js';

/** A driver must be told once a loading moves by more than this. */
export const MOVED_MIN = 30;

/** The trips that a driver expects to drive, in a replan. */
export interface Expected {
  trips: { from: number; to: number; cargo: number; loadAt: number }[];
  /** What it is worth to leave them alone. */
  changeCost: number;
}

/** Whether these trips are on the expected lanes, with the expected cargoes, in order. */
export function isAsExpected(
  { trips: expected }: Expected,
  hauls: readonly Haul[],
  trips: readonly number[],
): boolean {
  if (trips.length !== expected.length) return false;
  for (let trip = 0; trip < trips.length; trip++) {
    const { from, to, cargo } = hauls[trips[trip]];
    if (from !== expected[trip].from || to !== expected[trip].to || cargo !== expected[trip].cargo)
      return false;
  }
  return true;
}

/** Holds each loading near its time in force. A margin keeps rounding in the plan from tipping one over the limit. */
export const nearExpected =
  ({ trips }: Expected) =>
  (visit: Visit, stop: number): Visit => {
    const { loadAt } = trips[stop >> 1];
    return stop & 1 ? visit : within(visit, loadAt - MOVED_MIN + 0.01, loadAt + MOVED_MIN - 0.01);
  };

/** `stops` are the times of a shift that is as expected. */
export const isOnTime = ({ trips }: Expected, stops: readonly number[]): boolean =>
  trips.every(({ loadAt }, trip) => Math.abs(stops[2 * trip] - loadAt) <= MOVED_MIN - 1e-4);

/** What any trip at all costs in calls. A driver who expects trips has to be told even of none, so that is no more. */
export const callCost = (expected: Expected | undefined): number =>
  expected?.trips.length === 0 ? expected.changeCost : 0;
