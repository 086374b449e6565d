import { minutesToClock, type Day } from '#contract';

/** How far two figures may differ and still be the same: what rounding for a file leaves behind. */
export const TOLERANCE = {
  tonnes: 0.001,
  load: 1e-6,
  minutes: 0.001,
  share: 0.001,
  floor: 1e-9,
  total: 0.01,
} as const;

const TOPICS = {
  tonnes: 'Rule 1, tonnes',
  links: 'Rule 2, links',
  utilization: 'Rule 3, utilization',
  depot: 'Rule 4, depot',
  shift: 'Rule 5, shift',
  compatibility: 'Rule 6, compatibility',
  timetable: 'Rule 7, timetable',
  pace: 'Rule 8, pace',
  cargoCare: 'Rule 9, cargo care',
  replan: 'Replan',
  roads: 'Roads',
  ids: 'Ids',
  routes: 'Routes',
  workings: 'Workings',
  totals: 'Totals',
} as const;

export type Report = (topic: keyof typeof TOPICS, message: string) => void;

/** A day under audit, and where its faults go. */
export interface Audit {
  day: Day;
  report: Report;
}

export const reportInto =
  (faults: string[]): Report =>
  (topic, message) =>
    faults.push(`${TOPICS[topic]}: ${message}`);

/** A figure for a message, with no floating-point dust. */
export const figure = (value: number): string => String(Number(value.toFixed(3)));

/** With the minutes from midnight beside it, as the plan has them, since a fault may be a matter of seconds. */
export const time = (minute: number): string =>
  minute < 0 ? `minute ${figure(minute)}` : `${minutesToClock(minute)} (${figure(minute)})`;

export const isAfter = (minute: number, limit: number): boolean => !(minute <= limit + TOLERANCE.minutes);

export const differs = (a: number, b: number, tolerance: number): boolean => !(Math.abs(a - b) <= tolerance);

export const keyOf = (...ids: (string | number)[]): string => JSON.stringify(ids);

export class Sums<Key> extends Map<Key, number> {
  add(key: Key, amount: number): void {
    this.set(key, this.of(key) + amount);
  }

  of(key: Key): number {
    return this.get(key) ?? 0;
  }
}

export function byId<Item extends { id: string }>(
  items: Item[],
  noun: string,
  report: Report,
): Map<string, Item> {
  const index = new Map<string, Item>();
  for (const item of items) {
    if (index.has(item.id)) report('ids', `there is more than one ${noun} "${item.id}"`);
    else index.set(item.id, item);
  }
  return index;
}
