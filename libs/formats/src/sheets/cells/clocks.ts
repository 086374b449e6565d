import { quote } from '#contract';
import { isWord, patternOf } from '../languages/index.js';
import { type TimeCell, Unreadable, type Value } from '../sheet.js';

export const MINUTES_PER_DAY = 1440;
/** Night work may pass midnight. A time cell past this many days holds something else. */
const MOST_DAYS = 3;
const MOST_HOURS = 48;

const TYPED = /^(\d{1,2})(?:(?:[:.,-]| ?h ?)(\d\d)(?::([0-5]\d)(?:\.\d+)?)?)? ?(?:([ap])\.? ?m\.?)?$/i;
const O_CLOCK = new RegExp(String.raw`(?<=\d) ?${patternOf('oClock')}\.?$`, 'i');
const DAY_FRACTION = /^[01][.,]\d{4,}$/;

/** Excel takes 14, typed into a time cell, for 14 days. This gives the 14 back. */
export const typedInto = ({ days }: TimeCell): number | undefined =>
  days >= MOST_DAYS && days < MINUTES_PER_DAY ? Number(days.toFixed(4)) : undefined;

/** Minutes from midnight, of a time as it is typed or as Excel stores it. */
export function readClock(value: Value): number | Unreadable {
  if (typeof value === 'object') {
    if (value.days >= 0 && value.days < MOST_DAYS) return Math.round(value.days * MINUTES_PER_DAY);
    const typed = typedInto(value);
    return typed === undefined || typed > MOST_HOURS
      ? new Unreadable('This cell holds a date. Write the time alone, such as 07:30.')
      : readClock(typed);
  }
  const text = String(value);
  // A time cell that has lost its format.
  if (DAY_FRACTION.test(text) || (typeof value === 'number' && value > 0 && value < 1))
    return readClock({ days: Number(text.replace(',', '.')) });

  const [, hours, minutes = '0', seconds = '0', half] = TYPED.exec(text.replace(O_CLOCK, '')) ?? [];
  if (hours === undefined || Number(minutes) > 59 || (half && (Number(hours) < 1 || Number(hours) > 12)))
    return new Unreadable(`${quote(text)} is not clear as a time. Write hours and minutes, such as 07:30.`);
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  return Math.round(hour * 60 + Number(minutes) + Number(seconds) / 60);
}

/** In minutes from midnight. An end that is missing is open. */
export interface Period {
  from?: number;
  to?: number;
  /** Its end was written as an hour of the morning, as in `9-5`. */
  endsAfterNoon?: true;
}

const TIME = String.raw`\d{1,2}(?:(?:[:.-]| ?h ?)\d\d(?::\d\d)?)?(?: ?(?:[ap]\.? ?m|${patternOf('oClock')})\.?)?`;
const [SINCE, UNTIL] = [patternOf('since'), patternOf('until')];
const BOTH_ENDS = new RegExp(
  String.raw`^(?:${SINCE} ?)?(${TIME}) ?(?:[-–—−~…]|\.{2,3}|${UNTIL}) ?(${TIME})$`,
  'i',
);
const ONE_END = new RegExp(String.raw`^(?:(${SINCE}|>=?)|${UNTIL}|<=?) ?(${TIME})$`, 'i');
const NOON = 720;

/** Such as `08:00–12:00`, `8 to 12` or `by 14:00`. One that ends before it starts runs into the night. */
export function readPeriod(text: string): Period | undefined {
  if (isWord('allDay', text)) return {};
  const [, since, only] = ONE_END.exec(text) ?? [];
  if (only) {
    const time = readClock(only);
    return time instanceof Unreadable ? undefined : since ? { from: time } : { to: time };
  }
  const [, first, last] = BOTH_ENDS.exec(text) ?? [];
  if (!first) return undefined;
  const [from, to] = [readClock(first), readClock(last)];
  if (from instanceof Unreadable || to instanceof Unreadable) return undefined;
  const [hasHalf, endHasHalf] = [first, last].map((time) => /m\.?$/i.test(time));
  // In `1-3pm` both are in the afternoon.
  if (endHasHalf && !hasHalf && from + NOON < to) return { from: from + NOON, to };
  if (to >= from) return { from, to };
  const isShorthand = from <= NOON && to + NOON > from && !endHasHalf && !last.startsWith('0');
  return isShorthand ? { from, to: to + NOON, endsAfterNoon: true } : { from, to: to + MINUTES_PER_DAY };
}

/** How `8-12` and `9-30` may be meant: each is both a time and two hours. Undefined for any other text. */
export function dashedTime(text: string): 'time' | 'period' | 'either' | undefined {
  const [, first, second] = /^(\d{1,2})-(\d\d)$/.exec(text.replace(O_CLOCK, ''))?.map(Number) ?? [];
  if (first === undefined) return undefined;
  const isNight = first >= 18 && second > 0 && second < 10;
  if (second > 24 || (second <= first && !isNight)) return 'time';
  return second % 5 === 0 || isNight ? 'either' : 'period';
}
