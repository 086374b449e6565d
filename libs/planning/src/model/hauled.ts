import type { Day } from '#contract';
import { addTo, priorityLevels } from './amounts.js';
import type { Draft } from './draft.js';
import { type Haul, truckload } from './hauls.js';

/** A difference in hauled tonnes that is smaller than this comes from rounding to grams. */
export const HAULED_TOLERANCE = 1e-5;

/** By flow. */
export function hauledTonnes(day: Day, hauls: readonly Haul[], { shifts, routes }: Draft): number[] {
  const room = hauls.map(() => 0);
  for (const { fleet, trips } of shifts) {
    for (const flow of trips) room[flow] += truckload(day, fleet, hauls[flow].cargo);
  }
  for (const { flows, intensity } of routes) for (const flow of flows) room[flow] += intensity;
  return hauls.map(({ tonnes }, flow) => Math.min(tonnes, room[flow]));
}

/** Highest priority first. */
export function tonnesByPriority(hauls: readonly Haul[], tonnesOf: (flow: number) => number): number[] {
  const sums = new Map(priorityLevels(hauls).map((priority) => [priority, 0]));
  hauls.forEach(({ priority }, flow) => addTo(sums, priority, tonnesOf(flow)));
  return [...sums.values()];
}

/** Above zero if `a` hauls more at the first priority where the two differ. */
export function compareHauled(a: readonly number[], b: readonly number[]): number {
  return a.map((tonnes, level) => tonnes - b[level]).find((gain) => Math.abs(gain) > HAULED_TOLERANCE) ?? 0;
}
