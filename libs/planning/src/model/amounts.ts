import type { Day } from '#contract';

const GRAMS_PER_TONNE = 1e6;

/** The tables count whole grams, so that they balance exactly. */
export const toGrams = (tonnes: number): number => Math.round(tonnes * GRAMS_PER_TONNE);

export const toTonnes = (grams: number): number => grams / GRAMS_PER_TONNE;

/** A figure without the noise of binary fractions. */
export const tidy = (value: number, digits = 6): number =>
  Math.round(value * 10 ** digits) / 10 ** digits + 0;

export interface WorkingsUnit {
  name: 'trips' | 'tonnes';
  toWhole(amount: number): number;
  fromWhole(whole: number): number;
}

/** What a day's workings count in, and how that turns into whole numbers and back. */
export const workingsUnit = (day: Day): WorkingsUnit =>
  day.fleets.length > 0
    ? { name: 'trips', toWhole: (trips) => trips, fromWhole: (trips) => trips }
    : { name: 'tonnes', toWhole: toGrams, fromWhole: toTonnes };

export const sumOf = <T>(items: readonly T[], value: (item: T) => number): number =>
  items.reduce((total, item) => total + value(item), 0);

export function addTo<K>(amounts: Map<K, number>, key: K, amount: number): void {
  amounts.set(key, (amounts.get(key) ?? 0) + amount);
}

export function groupBy<T, K>(items: readonly T[], keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(item);
  }
  return groups;
}

/** The distinct priorities, highest first. */
export const priorityLevels = (items: readonly { priority: number }[]): number[] =>
  [...new Set(items.map(({ priority }) => priority))].sort((a, b) => b - a);

/** Each priority's rank, from 1 for the lowest. */
export const priorityRanks = (items: readonly { priority: number }[]): Map<number, number> =>
  new Map(priorityLevels(items).map((priority, place, all) => [priority, all.length - place]));
