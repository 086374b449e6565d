import { addTo, priorityLevels } from './amounts.js';
import type { DraftRoute } from './draft.js';
import type { Haul } from './hauls.js';

/** A difference in hauled tonnes that is smaller than this comes from rounding to grams. */
export const HAULED_TOLERANCE = 1e-5;

/** By flow. */
export function tonnesOfRoutes(hauls: readonly Haul[], routes: readonly DraftRoute[]): number[] {
  const room = hauls.map(() => 0);
  for (const { flows, intensity } of routes) for (const flow of flows) room[flow] += intensity;
  return hauls.map(({ tonnes }, flow) => Math.min(tonnes, room[flow]));
}

/** Highest priority first. */
export function tonnesByPriority(
  items: readonly { priority: number }[],
  tonnesOf: (item: number) => number,
): number[] {
  const sums = new Map(priorityLevels(items).map((priority) => [priority, 0]));
  items.forEach(({ priority }, item) => addTo(sums, priority, tonnesOf(item)));
  return [...sums.values()];
}

/** Above zero if `a` hauls more at the first priority where the two differ. */
export function compareHauled(a: readonly number[], b: readonly number[]): number {
  return a.map((tonnes, level) => tonnes - b[level]).find((gain) => Math.abs(gain) > HAULED_TOLERANCE) ?? 0;
}
