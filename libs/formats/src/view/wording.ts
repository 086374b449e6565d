import type { Day, Point } from '#contract/day/index';
import { minutesToClock } from '#contract/day/index';
import type { Reason } from '#contract/plan';

const FORMATS = [0, 1, 2, 3].map((digits) => new Intl.NumberFormat('en', { maximumFractionDigits: digits }));

/** With thousands marked, and at most `digits` decimals. */
export const amount = (value: number, digits: 0 | 1 | 2 | 3 = 0): string => FORMATS[digits].format(value);

/** Large figures read best whole, and small ones need their decimals. */
export const figure = (value: number): string => amount(value, Math.abs(value) < 100 ? 2 : 0);

export const tonnes = (value: number): string => `${amount(value, 3)} t`;

export const percent = (share: number, digits: 0 | 1 = 0): string => `${amount(share * 100, digits)}%`;

export const counted = (count: number, noun: string): string =>
  `${amount(count)} ${noun}${count === 1 ? '' : 's'}`;

export function duration(minutes: number): string {
  const whole = Math.round(minutes);
  const [hours, rest] = [Math.floor(whole / 60), whole % 60];
  return [hours > 0 && `${hours} h`, (rest > 0 || hours === 0) && `${rest} min`].filter(Boolean).join(' ');
}

export const period = (from: number, to: number): string => `${minutesToClock(from)}–${minutesToClock(to)}`;

/** A pair of limits such as opening hours, or nothing when neither is set. */
export function hours(from: number, to: number): string {
  if (to === Infinity) return from > 0 ? `from ${minutesToClock(from)}` : '';
  return from > 0 ? period(from, to) : `until ${minutesToClock(to)}`;
}

export const shortName = (point: Point): string => point.name || point.id;

export const fullName = ({ id, name }: Point): string => (name && name !== id ? `${name} (${id})` : id);

/** The name of a point that the day may no longer have. */
export function nameAt(day: Day, id: string, name = shortName): string {
  const index = day.pointIndex.get(id);
  return index === undefined ? id : name(day.points[index]);
}

/** Such as `12:00–12:45, 15:00–15:10`. */
export const closedHours = ({ closed }: Point): string =>
  closed.map(({ from, to }) => period(from, to)).join(', ');

const COLLATOR = new Intl.Collator('en', { numeric: true });

/** Puts `D2` before `D10`. */
export const byName = (a: string, b: string): number => COLLATOR.compare(a, b);

export const REASON_TITLES: Record<Reason, string> = {
  'no-supply': 'Not enough supply',
  'no-road': 'No road',
  'no-compatible-fleet': 'No truck may carry it',
  'shift-too-short': 'Shift too short',
  'below-utilization': 'Below the utilization floor',
  'outside-hours': 'Does not fit the hours',
  'fleet-exhausted': 'Not enough trucks',
  'link-limit': 'Too many lanes for one shift',
  'no-tip': 'No room at a tip',
  'ride-too-long': 'Too long on board',
};
