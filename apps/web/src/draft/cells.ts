import { minutesToClock, quote, type PeriodInput } from '#contract';
import { readClock } from '#formats/sheets/cells/clocks';
import { notationOf, parseNumber, type Notation } from '#formats/sheets/cells/numbers';
import { Unreadable } from '#formats/sheets/sheet';
import type { DayColumn } from './lists.js';

/** A line of a grid. What has not been typed over goes back into the day exactly as it came. */
export interface Row {
  given?: Record<string, unknown>;
  typed?: Record<string, string>;
}

const FORBIDDEN = 'x';
const DEGREES: Notation = { decimals: new Set(['.', ',']), thousands: new Set() };

export function textOf({ given, typed }: Row, field: string): string {
  if (typed?.[field] !== undefined) return typed[field];
  const value = given?.[field];
  if (value === null) return FORBIDDEN;
  if (!Array.isArray(value)) return String(value ?? '');
  return value.map((item) => (typeof item === 'string' ? item : `${item.from}–${item.to}`)).join(', ');
}

export const withText = (row: Row, field: string, text: string): Row =>
  text === textOf(row, field) ? row : { ...row, typed: { ...row.typed, [field]: text } };

export const isBlank = (row: Row): boolean =>
  Object.keys({ ...row.given, ...row.typed }).every((field) => textOf(row, field).trim() === '');

export type CellReader = (text: string) => unknown;

/** Reads typed text as the same cell of a file would be read. Gives `Unreadable` for what it cannot. */
export function cellReader({ field, type, kind }: DayColumn, rows: readonly Row[]): CellReader {
  let notation = field === 'lat' || field === 'lon' ? DEGREES : undefined;
  const around = (): Notation => (notation ??= notationOf(rows.map(({ typed }) => typed?.[field] ?? '')));
  return (typed) => {
    const text = typed.replace(/\s/g, ' ').trim();
    if (text === '') return undefined;
    switch (type) {
      case 'text':
        return typed.trim();
      case 'number':
        if (kind.keepsNull && text.toLowerCase() === FORBIDDEN) return null;
        return (
          parseNumber(text.replace('−', '-'), around) ?? new Unreadable(`${quote(text)} is not a number.`)
        );
      case 'clock':
        return clockOf(text);
      case 'names':
        return partsOf(text);
      case 'periods': {
        const periods = partsOf(text).map(periodOf);
        return periods.find((period) => period instanceof Unreadable) ?? periods;
      }
    }
  };
}

const partsOf = (text: string): string[] =>
  text
    .split(/[,;]/)
    .map((part) => part.trim())
    .filter(Boolean);

export function clockOf(text: string): string | Unreadable {
  const minutes = readClock(text.trim());
  return minutes instanceof Unreadable ? minutes : minutesToClock(minutes);
}

function periodOf(text: string): PeriodInput | Unreadable {
  const ends = text.split(/[-–—]/).map(clockOf);
  const [from, to] = ends;
  return ends.length === 2 && typeof from === 'string' && typeof to === 'string'
    ? { from, to }
    : new Unreadable(`${quote(text)} is not clear as a period. Write it as 12:00-12:30.`);
}
