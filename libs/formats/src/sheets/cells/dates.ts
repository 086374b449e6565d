import { LANGUAGES } from '../languages/index.js';
import { type Cell, keyOf, Unreadable, type Value } from '../sheet.js';
import { MINUTES_PER_DAY } from './clocks.js';

export const MS_PER_DAY = 86_400_000;
/** Where a time cell's days start. */
export const EPOCH = Date.UTC(1899, 11, 31);

/** `2026-12-21`, or what a file gives of it: `12-21`, `21` or `Monday`. */
export type DateKey = string;

export const DATE_ORDERS = ['d/m/y', 'm/d/y'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** A date in each order that makes sense of it. Only one such as `03/04/2026` gives two. */
export type DateSeen = Partial<Record<DateOrder, DateKey>>;

/** What a cell holds of a date, and of a time. */
export interface Moment {
  date?: DateSeen;
  time?: Value;
}

/** The years 2000 to 2099, as Excel counts days. */
const isSerial = (number: number): boolean => number >= 36_526 && number < 73_051;

const utcDay = (year: number, month: number, day: number): Date => new Date(Date.UTC(year, month - 1, day));

const weekdayOf = (date: Date): string => date.toLocaleDateString('en', { weekday: 'long', timeZone: 'UTC' });

let names: Record<'month' | 'weekday', Map<string, Date>> | undefined;

/** The names of months and weekdays in every language. Making them takes a while, and few files need them. */
function namesOf(part: 'month' | 'weekday'): Map<string, Date> {
  const collect = (type: typeof part, days: Date[]): Map<string, Date> => {
    const found = new Map<string, Date>();
    for (const locale of Object.keys(LANGUAGES).reverse())
      for (const style of ['short', 'long']) {
        const format = new Intl.DateTimeFormat(locale, { [type]: style, day: 'numeric', timeZone: 'UTC' });
        for (const day of days) {
          const name = keyOf(format.formatToParts(day).find((each) => each.type === type)!.value);
          if (/\p{L}/u.test(name)) found.set(name, day).set(name.slice(0, 3), day);
        }
      }
    return found;
  };
  const some = (length: number, dayAt: (index: number) => Date): Date[] =>
    Array.from({ length }, (_, index) => dayAt(index + 1));
  names ??= {
    month: collect(
      'month',
      some(12, (month) => utcDay(2024, month, 1)),
    ),
    weekday: collect(
      'weekday',
      some(7, (day) => utcDay(2024, 1, day)),
    ),
  };
  return names[part];
}

function keyFor(year: string | undefined, month: number, day: number): DateKey | undefined {
  const date = utcDay(year === undefined ? 2024 : Number(year.padStart(4, '20')), month, day);
  if (date.getUTCMonth() + 1 !== month || date.getUTCDate() !== day) return undefined;
  return date.toISOString().slice(year === undefined ? 5 : 0, 10);
}

const sure = (key: DateKey | undefined): DateSeen | undefined =>
  key === undefined ? undefined : { 'd/m/y': key, 'm/d/y': key };

const YEAR_FIRST = /^(\d{4})[-./]?(\d\d?)[-./]?(\d\d?)$/;
const YEAR_LAST = /^(\d\d?)([-./]) ?(\d\d?)(?:\2 ?(\d{4}|\d\d)?)?$/;
const MONTH_AFTER =
  /^(\d\d?)(?:st|nd|rd|th|er)?[-. /]*(?:de )?(\p{L}{3,})\.?(?:[-, /]+(?:de )?(\d{4}|\d\d))?$/u;
const MONTH_BEFORE = /^(\p{L}{3,})\.? (\d\d?)(?:st|nd|rd|th)?(?:,? (\d{4}))?$/u;

function parseDate(text: string, needsYear: boolean): DateSeen | undefined {
  const [, year, month, day] = YEAR_FIRST.exec(text) ?? [];
  if (year && text.length >= 8) return sure(keyFor(year, Number(month), Number(day)));

  const [, first, mark, second, last] = YEAR_LAST.exec(text) ?? [];
  if (first) {
    // `7-00`, `07.30` and `07.10.00` are times.
    if (needsYear && mark !== '/' && !(Number(last) >= 20) && !/^[^.]+\.[^.]+\.$/.test(text))
      return undefined;
    const dayFirst = keyFor(last, Number(second), Number(first));
    const monthFirst = keyFor(last, Number(first), Number(second));
    if (mark === '.' && dayFirst) return sure(dayFirst);
    return dayFirst || monthFirst ? { 'd/m/y': dayFirst, 'm/d/y': monthFirst } : undefined;
  }
  const [after, before] = [MONTH_AFTER.exec(text), MONTH_BEFORE.exec(text)];
  const [number, name, inYear] = after?.slice(1) ?? (before ? [before[2], before[1], before[3]] : []);
  const named = name && namesOf('month').get(keyOf(name));
  return named ? sure(keyFor(inYear, named.getUTCMonth() + 1, Number(number))) : undefined;
}

const WITH_TIME =
  /^(.{3,}?)(?:T|,? (?:at |um |à |в )?)(\d\d?[:h]\d\d.*|(?<=\d{4},? )\d\d?[.-]\d\d.*|\d\d? ?[ap]m)$/i;
const ZONE = /(?<=:\d\d:\d\d(?:\.\d+)?|T.*) ?(?:Z|UTC|[+-]\d\d:?\d\d)$/;
const MIDNIGHT = /^(0?0:00(:00(\.0+)?)?|12:00(:00)? ?am)$/i;
const LONGEST = 60;

export const hasZone = (cell: Cell): boolean => typeof cell === 'string' && ZONE.test(cell);

/**
 * Parts a cell's date from its time. A date at midnight has no time, since that is how programs write a date.
 * @param isDateColumn then `21.12` is a date, and so are a weekday and a day's number.
 */
export function readMoment(cell: Cell, isDateColumn = false): Moment {
  if (cell === undefined || cell instanceof Unreadable) return {};
  if (typeof cell === 'object') {
    if (cell.days < MINUTES_PER_DAY || !isSerial(cell.days)) return { time: cell };
    const minutes = Math.round(cell.days * MINUTES_PER_DAY);
    const [days, rest] = [Math.floor(minutes / MINUTES_PER_DAY), minutes % MINUTES_PER_DAY];
    const date = sure(new Date(EPOCH + days * MS_PER_DAY).toISOString().slice(0, 10));
    return { date, time: rest > 0 ? { days: rest / MINUTES_PER_DAY } : undefined };
  }
  const text = String(cell);
  if (text.length > LONGEST) return { time: cell };
  // Excel counts a 29 February 1900 that never was.
  const serial = /^\d{5}([.,]\d+)?$/.test(text) ? Number(text.replace(',', '.')) : 0;
  if (isSerial(serial)) return readMoment({ days: serial - 1 });

  const [, dated = text, time] = WITH_TIME.exec(text.replace(ZONE, '')) ?? [];
  const bare = dated.replace(/ ?(г|r)\.?$| \(?\p{L}{2,3}\.?\)$/u, '');
  const needsYear = !isDateColumn && time === undefined;
  const [, word = '', afterWord] = /^([\p{L}-]{2,})\.?(?:,? (.+))?$/u.exec(bare) ?? [];
  const weekday = word && (isDateColumn || afterWord) ? namesOf('weekday').get(keyOf(word)) : undefined;
  const date =
    parseDate(bare, needsYear) ??
    (weekday && (afterWord ? parseDate(afterWord, false) : sure(weekdayOf(weekday)))) ??
    (isDateColumn && /^\d\d?$/.test(bare) ? sure(keyFor(undefined, 1, Number(bare))?.slice(3)) : undefined);
  return date ? { date, time: time && !MIDNIGHT.test(time) ? time : undefined } : { time: cell };
}

export const isFullDate = (key: DateKey): boolean => /^\d{4}-\d\d-\d\d$/.test(key);

/** A whole date that can be read in one way, or a part of one as a reading lists it. */
export function readDateOption(text: string): DateKey | undefined {
  const { date, time } = readMoment(
    /^\d\d-\d\d$/.test(text) ? text.split('-').reverse().join('.') : text,
    true,
  );
  const keys = new Set(Object.values(date ?? {}).filter(Boolean));
  return keys.size === 1 && time === undefined ? [...keys][0] : undefined;
}

/** Whether what a file gives of a date agrees with a whole one. */
export const fallsOn = (key: DateKey, date: DateKey): boolean =>
  /\d/.test(key)
    ? date.endsWith(key)
    : key === date || (isFullDate(date) && key === weekdayOf(new Date(date)));

/** NaN where either is too vague. */
export function daysBetween(earlier: DateKey, later: DateKey): number {
  const year = [earlier, later].find(isFullDate)?.slice(0, 5) ?? '2024-';
  const timeOf = (key: DateKey): number => (/^\d+-/.test(key) ? Date.parse(key.padStart(10, year)) : NaN);
  return (timeOf(later) - timeOf(earlier)) / MS_PER_DAY;
}
