import type { Trip } from '#contract/plan';

/** The place among these trips for one that should load at about this time. None lies in the past. */
export const placeAt = (trips: readonly Trip[], minute: number, now: number): number =>
  trips.filter(({ loadAt, unloadAt }) => loadAt < now || (loadAt + unloadAt) / 2 < minute).length;
