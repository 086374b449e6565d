import { roughNumber } from '../cells/values.js';
import { type Column, SURENESS } from '../columns.js';
import { isTerm } from '../languages/index.js';
import { choiceOf, IGNORE } from '../mapping.js';
import { type Cell, isFilled, keyOf, type Sheet } from '../sheet.js';
import { type Heading, headingReader } from './headings.js';

export interface Header {
  row: number;
  /** The row after it, for it may have two. */
  next: number;
  /** By the sheet's columns: what each is called, and what that may mean. */
  names: Cell[];
  headings: Heading[][];
}

type HeadingsAt = (name: Cell, at: number) => Heading[];

/** How many filled rows may stand above the header. */
const MOST_TITLE_ROWS = 50;
const SETTLED = 10;

const fieldsIn = (headings: Heading[][]): Set<Column> =>
  new Set(headings.flatMap((each) => each[0]?.column ?? []));

function scoreOf(headings: Heading[][]): number {
  const weights = new Map(headings.map(([first]) => [first?.column, first?.weight ?? 0]));
  return [...weights.values()].reduce((sum, weight) => sum + Math.min(weight, SURENESS.exact), 0);
}

/** The row near the top that names the most columns. Titles and notes above it are passed over. */
export function findHeader(sheet: Sheet, columns: readonly Column[]): Header | undefined {
  const { rows, choices } = sheet;
  const readHeading = headingReader(columns);
  const headingsAt: HeadingsAt = (name, at) => {
    const { field } = choiceOf(sheet, name, at);
    if (field === IGNORE) return [];
    const column = columns.find((each) => each.field === field);
    const read = readHeading(name);
    return column
      ? [{ ...read.find((each) => each.column === column), column, weight: SETTLED, isSettled: true }]
      : read;
  };
  const headerAt = (row: number): Header => {
    const width = Math.max(rows[row]?.length ?? 0, rows[row + 1]?.length ?? 0);
    const names = Array.from({ length: width }, (_, at) => rows[row]?.[at]);
    return { row, next: row + 1, names, headings: names.map(headingsAt) };
  };

  let best = choices?.headerRow ? headerAt(choices.headerRow - 1) : undefined;
  let bestScore = best ? Infinity : 0;
  for (let row = 0, seen = 0; row < rows.length && seen <= MOST_TITLE_ROWS; row++) {
    if (!rows[row].some(isFilled)) continue;
    seen++;
    const header = headerAt(row);
    // A column that is settled by its letter is so in every row, and shows nothing where its cell is empty.
    const score = scoreOf(header.headings.filter((_, at) => isFilled(header.names[at])));
    if (score > bestScore) [best, bestScore] = [header, score];
  }
  if (!best) return undefined;
  const plain = byTheirEnds(best, headingsAt);
  const stacked = [best.row, best.row - 1].flatMap((top) => inTwoRows(sheet, top, headingsAt) ?? []);
  return stacked.find(({ headings }) => fieldsIn(headings).size > fieldsIn(plain.headings).size) ?? plain;
}

/** A header such as `Loading` over both `Lat` and `Lon`. */
function inTwoRows({ rows }: Sheet, row: number, headingsAt: HeadingsAt): Header | undefined {
  const [top, below] = [rows[row], rows[row + 1]];
  const isWords = (cell: Cell): boolean =>
    cell === undefined || (typeof cell === 'string' && roughNumber(cell) === undefined);
  const spans = below?.some((cell, at) => isFilled(cell) && !isFilled(top?.[at]));
  if (!top || !spans || top.filter(isFilled).length < 2 || !below.every(isWords)) return undefined;
  let above: Cell;
  const names = Array.from({ length: Math.max(top.length, below.length) }, (_, at) => {
    above = top[at] ?? above;
    if (!isFilled(below[at]) || below[at] === top[at]) return top[at];
    const both = `${String(above)} ${String(below[at])}`;
    return [both, below[at], top[at]].find((name) => headingsAt(name, at).length > 0) ?? below[at];
  });
  return { row, next: row + 2, names, headings: names.map(headingsAt) };
}

/** In `From, Lat, Lon, To, Lat, Lon`, a name that stands twice belongs to the end on its left. */
function byTheirEnds(header: Header, headingsAt: HeadingsAt): Header {
  const keys = header.names.map((name) => keyOf(String(name)));
  let end: string | undefined;
  const headings = header.headings.map((own, at) => {
    const name = header.names[at];
    const isPart = (['lat', 'lon', 'position', 'address'] as const).some((term) => isTerm(term, name));
    if (isPart && end && !own[0]?.isSettled && keys.indexOf(keys[at]) !== keys.lastIndexOf(keys[at]))
      return headingsAt(`${end} ${String(name)}`, at);
    if (own[0]?.column.field === 'from' || own[0]?.column.field === 'to') end = own[0].column.field;
    return own;
  });
  return { ...header, headings };
}

export const mayHave = (header: Header | undefined, field: string): boolean =>
  header?.headings.some((each) => each.some(({ column }) => column.field === field)) ?? false;
