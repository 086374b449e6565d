import type { InputMistake, Warning } from '#contract';

/** A workbook cell that is formatted as a time or a date. Excel counts both in days. */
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
}

/** What reading has to tell the user. It goes on after a mistake, so that all are reported at once. */
export interface Findings {
  mistakes: InputMistake[];
  warnings: Warning[];
}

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

/** What is left of a header or a sheet's name once case, spacing and punctuation are set aside. */
export const keyOf = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replaceAll('ё', 'е')
    .replace(/[^\p{L}\p{N}%]/gu, '');

/** Tells whether a cell is one of some comma-separated words, in any case and spacing. */
export function oneOf(words: string): (cell: Cell) => boolean {
  const keys = new Set(words.split(',').map(keyOf));
  return (cell) => typeof cell === 'string' && keys.has(keyOf(cell));
}
