import type { Day } from '#contract';
import type { DraftShift } from '../model/draft.js';
import type { Haul } from '../model/hauls.js';
import { Network } from '../shifts/network.js';

/**
 * A day within the day: some tonnes of some hauls, and some trucks of some fleets. Hauls and fleets are the day's
 * indices. It survives JSON.
 */
export interface Part {
  hauls: number[];
  tonnes: number[];
  fleets: number[];
  /** `null` for any number. */
  counts: (number | null)[];
}

/** The part as a network of its own, with its hauls and fleets numbered in their order. */
export function networkOf(day: Day, hauls: readonly Haul[], part: Part): Network {
  const fleets = part.fleets.map((fleet, index) => ({
    ...day.fleets[fleet],
    count: part.counts[index] ?? Infinity,
  }));
  return new Network(
    { ...day, fleets },
    part.hauls.map((haul, index) => ({ ...hauls[haul], tonnes: part.tonnes[index] })),
  );
}

export function intoPart(part: Part, shifts: readonly DraftShift[]): DraftShift[] {
  const haulIndex = new Map(part.hauls.map((haul, index) => [haul, index]));
  return shifts.map(({ fleet, trips, times }) => ({
    fleet: part.fleets.indexOf(fleet),
    trips: trips.map((haul) => haulIndex.get(haul)!),
    times,
  }));
}

export const outOfPart = (part: Part, shifts: readonly DraftShift[]): DraftShift[] =>
  shifts.map(({ fleet, trips, times }) => ({
    fleet: part.fleets[fleet],
    trips: trips.map((haul) => part.hauls[haul]),
    times,
  }));
