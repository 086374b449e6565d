import { quote } from '#contract';
import { Unreadable, type Value } from './sheet.js';

const MINUTES_PER_DAY = 1440;
/** Night work may pass midnight. A time cell past this many days is a date. */
const MOST_DAYS = 3;

const TYPED = /^(\d{1,2})(?:[:.,h-](\d\d)(?::([0-5]\d)(?:\.\d+)?)?)? ?(?:([ap])\.? ?m\.?)?$/i;
const DAY_FRACTION = /^[01][.,]\d{4,}$/;

/** Minutes from midnight, of a time as it is typed or as Excel stores it. */
export function readClock(value: Value): number | Unreadable {
  if (typeof value === 'object') {
    return value.days >= 0 && value.days < MOST_DAYS
      ? Math.round(value.days * MINUTES_PER_DAY)
      : new Unreadable('This cell holds a date. Write the time alone, such as 07:30.');
  }
  const text = String(value);
  // A time cell that has lost its format.
  if (DAY_FRACTION.test(text) || (typeof value === 'number' && value > 0 && value < 1))
    return readClock({ days: Number(text.replace(',', '.')) });

  const [, hours, minutes = '0', seconds = '0', half] = TYPED.exec(text) ?? [];
  if (hours === undefined || Number(minutes) > 59 || (half && (Number(hours) < 1 || Number(hours) > 12)))
    return new Unreadable(`${quote(text)} is not clear as a time. Write hours and minutes, such as 07:30.`);
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  return Math.round(hour * 60 + Number(minutes) + Number(seconds) / 60);
}
