import type { InputMistake, Warning } from '#contract';
import type { SheetChoices, SheetReading } from './reading.js';

/** A workbook cell that is formatted as a time or a date. Both count days, from the last of 1899. */
export interface TimeCell {
  days: number;
}

/** Why a cell gives no value. */
export class Unreadable {
  constructor(readonly cause: string) {}
}

/** Text is tidied and never empty. */
export type Value = string | number | TimeCell;
export type Cell = Value | Unreadable | undefined;

/** A CSV file or a workbook's sheet. Rows and columns stand where Excel shows them, counted from 0. */
export interface Sheet {
  /** The tab's name, or the file's without its extension. */
  name: string;
  /** How messages name it. */
  label: string;
  rows: Cell[][];
  /** In a text file, a row that is longer than the header has a separator too many. */
  separator?: string;
  isHidden?: boolean;
  hiddenRows?: Set<number>;
  /** By row, the columns whose text is struck out. */
  struck?: Map<number, Set<number>>;
  /** By `row,column`, what a number's format shows beside it, such as `kg`. */
  formatUnits?: Map<string, string>;
  /** What the user has settled about it. */
  choices?: SheetChoices;
}

/** What reading has to tell the user. It goes on after a mistake, so that all are reported at once. */
export interface Findings {
  mistakes: InputMistake[];
  warnings: Warning[];
  /** How each sheet was understood, by its label. */
  readings: Map<string, SheetReading>;
  /** The days that the sheets hold, with the number of rows of each. */
  dates: Map<string, number>;
}

export const noFindings = (): Findings => ({
  mistakes: [],
  warnings: [],
  readings: new Map(),
  dates: new Map(),
});

/** Stops the day, with a mistake or a question. */
export const ask = (findings: Findings, place: string, message: string, path = ''): void =>
  void findings.mistakes.push({ path, place, message });

/** Tells what was assumed. */
export const say = (findings: Findings, code: string, place: string, message: string): void =>
  void findings.warnings.push({ code, message: `${place}: ${message}` });

export const isFilled = (cell: Cell): cell is Value | Unreadable => cell !== undefined;

const PLAIN = /^[!-~]+$/;

/** Drops what nobody sees in a cell: stray and no-break spaces, invisible marks, decomposed accents. */
export function tidy(text: string): string | undefined {
  if (PLAIN.test(text)) return text;
  const visible = text.replace(/[\0\u00ad\u200b\u200e\u200f\ufeff]/g, '').replace(/\p{Zs}/gu, ' ');
  return visible.trim().normalize() || undefined;
}

export function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last;
}

export function placeOf(sheet: Sheet, row: number, column?: number): string {
  const place = `${sheet.label}, row ${row + 1}`;
  return column === undefined ? place : `${place}, column ${columnLetters(column)}`;
}

const MOST_NAMED = 10;

/** Such as `3, 7 and 9`. A long list is cut short. */
export function listed(items: readonly (string | number)[], joint = 'and'): string {
  const more = items.length - MOST_NAMED;
  const named = more > 1 ? [...items.slice(0, MOST_NAMED), `${more} more`] : items;
  return named.length < 2 ? named.join('') : `${named.slice(0, -1).join(', ')} ${joint} ${named.at(-1)}`;
}

export const placeOfRows = (sheet: Sheet, rows: readonly number[]): string =>
  `${sheet.label}, row${rows.length > 1 ? 's' : ''} ${listed(rows.map((row) => row + 1))}`;

/** What is left of a header or a sheet's name once case, accents, spacing and punctuation are set aside. */
export const keyOf = (name: string): string =>
  name
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll('ł', 'l')
    .replaceAll('ß', 'ss')
    .replace(/[^\p{L}\p{N}%]/gu, '');
