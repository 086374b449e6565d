import { LIMITS, overLimit, quote } from '#contract';
import { isTotalLabel } from './data-rows.js';
import { type Layout, type Legs, readKm } from './legs.js';
import {
  type Cell,
  columnLetters,
  type Findings,
  isFilled,
  placeOf,
  type Sheet,
  Unreadable,
} from './sheet.js';
import { warnOfUnused } from './table.js';
import { factorOf } from './units.js';
import { cellReader, isDash, notationAmong, readText } from './values.js';

const NO_GRID =
  'Distances are either rows of from, to and km, or a grid with origins down its side and destinations along its top.';
const NO_NAME = new Unreadable('The distances in this line need the name of a point here.');

/** Reads km with the origins down the side and the destinations along the top. False if there is no such grid. */
export function readGrid(sheet: Sheet, legs: Legs, findings: Findings): boolean {
  const { top, side } = findCorner(sheet);
  const complain = (place: string, message: string): undefined =>
    void findings.mistakes.push({ path: '/distances', place, message });
  const refuse = (message: string): false => complain(sheet.label, message) ?? false;
  if (top < 0) return refuse(NO_GRID);

  const idAt = (row: number, column: number): string | undefined => {
    const cell = sheet.rows[row][column] ?? NO_NAME;
    const id = cell instanceof Unreadable ? cell : readText(cell);
    return id instanceof Unreadable ? complain(placeOf(sheet, row, column), id.cause) : id;
  };
  const rows = gridRows(sheet, top, side);
  const size = rows.reduce((sum, row) => sum + sheet.rows[row].filter(isFilled).length - 1, 0);
  if (size > LIMITS.tableCells) return refuse(`It ${overLimit(size, 'distances', LIMITS.tableCells)}.`);
  const around = notationAmong(sheet, () => rows.flatMap((row) => sheet.rows[row].slice(side + 1)));
  const read = cellReader('km', factorOf('km', String(sheet.rows[top][side])) ?? 1, around);
  const layout: Layout = ({ row, column }, field) =>
    placeOf(sheet, field === 'to' ? top : row, field === 'from' ? side : column);

  const destinations = gridColumns(sheet, top, side, rows, findings).map((column) => ({
    column,
    to: idAt(top, column),
  }));
  let crossedOut: string | undefined;
  for (const row of rows) {
    const from = idAt(row, side);
    for (const { column, to } of destinations) {
      const cell = sheet.rows[row][column];
      if (!isFilled(cell) || from === undefined || to === undefined || (from === to && isDash(cell)))
        continue;
      const km = readKm(cell, read);
      if (km instanceof Unreadable) complain(placeOf(sheet, row, column), km.cause);
      if (km === null && from === to)
        crossedOut ??= `${sheet.label}, cell ${columnLetters(column)}${row + 1}: x leaves no road from ${quote(to)} to itself, so no truck loads there right after unloading. Leave such cells empty to allow it.`;
      legs.add({ from, to, km: km instanceof Unreadable ? NaN : km!, row, column, layout });
    }
  }
  if (crossedOut) findings.warnings.push({ code: 'no-road-to-itself', message: crossedOut });
  return true;
}

/** The destinations' row is the first that is about as wide as the widest. A title is narrower. */
function findCorner({ rows }: Sheet): { top: number; side: number } {
  const side = rows.reduce(
    (least, cells) =>
      cells.filter(isFilled).length > 1 ? Math.min(least, cells.findIndex(isFilled)) : least,
    Infinity,
  );
  const widths = rows.map((cells) => cells.slice(side + 1).filter(isFilled).length);
  const widest = widths.reduce((most, width) => Math.max(most, width), 0);
  return { top: widths.findIndex((width) => width > widest / 2), side };
}

/** The rows that hold distances. */
function gridRows({ rows }: Sheet, top: number, side: number): number[] {
  const filled = rows.flatMap((cells, row) =>
    row > top && cells.findLastIndex(isFilled) > side ? [row] : [],
  );
  const label = rows[filled.at(-1) ?? top][side];
  return isTotalLabel(label) && !rows[top].includes(label) ? filled.slice(0, -1) : filled;
}

/** The columns that hold distances. One of words alone, under no origin's name, holds remarks. */
function gridColumns(sheet: Sheet, top: number, side: number, rows: number[], findings: Findings): number[] {
  const origins = new Set(rows.map((row) => sheet.rows[row][side]));
  const isWords = (cell: Cell): boolean => typeof cell === 'string' && /^\p{L}{2}/u.test(cell);
  const width = rows.reduce((most, row) => Math.max(most, sheet.rows[row].length), 0);
  const [columns, remarks]: number[][] = [[], []];
  for (let column = side + 1; column < width; column++) {
    const cells = rows.map((row) => sheet.rows[row][column]).filter(isFilled);
    if (cells.length === 0) continue;
    (cells.every(isWords) && !origins.has(sheet.rows[top][column]) ? remarks : columns).push(column);
  }
  warnOfUnused(sheet, top, remarks, findings);
  return columns;
}
