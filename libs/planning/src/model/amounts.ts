import type { Day } from '#contract';

const GRAMS_PER_TONNE = 1e6;

/** The tables count whole grams, so that they balance exactly. */
export const toGrams = (tonnes: number): number => Math.round(tonnes * GRAMS_PER_TONNE);

export const toTonnes = (grams: number): number => grams / GRAMS_PER_TONNE;

export const inWholeGrams = (tonnes: number): number => toTonnes(toGrams(tonnes));

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, digits) => Number(`1e${digits}`));

/** A figure without the noise of binary fractions. */
export const tidy = (value: number, digits = 6): number =>
  Math.round(value * POWERS_OF_TEN[digits]) / POWERS_OF_TEN[digits] + 0;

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

/** Less than this is rounding noise, not time: a plan gives its minutes to six digits. */
export const MINUTES_EPSILON = 2e-6;

/** A saving below this is rounding noise. */
export const COST_EPSILON = 1e-6;

/** `**` rounds differently from one Node.js to the next, and `exp` and `log` do not. */
export const power = (base: number, exponent: number): number =>
  exponent === 0 ? 1 : Math.exp(exponent * Math.log(base));

/** The point `share` of the way from one figure to another, in equal ratios. */
export const between = (from: number, to: number, share: number): number => from * power(to / from, share);

export const leastOf = <T>(items: readonly T[], value: (item: T) => number): number =>
  items.reduce((least, item) => Math.min(least, value(item)), Infinity);

export const mostOf = <T>(items: readonly T[], value: (item: T) => number): number =>
  items.reduce((most, item) => Math.max(most, value(item)), -Infinity);

/** Makes each value once. */
export function cached<K, V>(
  values: Pick<Map<K, V>, 'has' | 'get'> & { set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  if (!values.has(key)) values.set(key, make());
  return values.get(key)!;
}
