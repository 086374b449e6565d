import { quote } from '#contract';
import { COLUMNS } from './columns.js';
import { isTotalLabel } from './data-rows.js';
import { findHeader, hasField } from './header.js';
import { gridLayout, type Layout, type Legs } from './legs.js';
import { openList } from './list.js';
import { type Cell, type Findings, isFilled, placeOf, type Sheet, Unreadable } from './sheet.js';
import type { Table } from './table.js';
import { factorOf } from './units.js';
import { cellReader, isDash, notationAmong, readText } from './values.js';

/** The Latin letter, the Cyrillic one and the multiplication sign. */
const NO_ROAD = new Set<Cell>(['x', 'X', 'х', 'Х', '×']);

const UNCLEAR_DASH = new Unreadable(
  'A dash can mean two things. Write x if there is no road, or leave the cell empty if the distance is not known.',
);

/** Reads a sheet of distances in either of its forms. False if its layout is not understood. */
export function readDistances(sheet: Sheet, legs: Legs, findings: Findings): boolean {
  const header = findHeader(sheet, COLUMNS.distances);
  const named = COLUMNS.distances.filter(({ field }) => hasField(header, field));
  if (named.length < 2) return readGrid(sheet, legs, findings);
  const table = openList('distances', sheet, findings);
  if (table) readRows(table, legs, findings);
  return table !== undefined;
}

function readRows({ sheet, fields, rows }: Table, legs: Legs, findings: Findings): void {
  const layout: Layout = ({ row }, field) => placeOf(sheet, row, fields.get(field)?.at);
  const columns = COLUMNS.distances.map(({ field }) => fields.get(field));
  for (const row of rows) {
    const cells = sheet.rows[row];
    const values = columns.map((field, index) => {
      if (!field) return undefined;
      const cell = cells[field.at];
      if (index >= 2 && NO_ROAD.has(cell)) return null;
      if (index === 2 && isDash(cell)) return UNCLEAR_DASH;
      if (index < 2 && !isFilled(cell)) return new Unreadable('A leg needs the name of a point here.');
      return field.read(cell);
    });
    if (values[2] === undefined && typeof values[3] === 'number')
      values[2] = new Unreadable('This leg has minutes, so it needs its km too.');
    values.forEach((value, index) => {
      if (!(value instanceof Unreadable)) return;
      const place = placeOf(sheet, row, columns[index]?.at);
      findings.mistakes.push({ path: '/distances', place, message: value.cause });
    });
    const [from, to, km, minutes] = values;
    if (typeof from !== 'string' || typeof to !== 'string' || km === undefined) continue;
    const timed = km !== null && typeof minutes === 'number';
    legs.add({ from, to, km: kmOrStandIn(km), minutes: timed ? minutes : undefined, row, layout });
  }
}

/** A leg whose cell has a mistake still counts as given, so that its orders are not blamed as well. */
const kmOrStandIn = (km: unknown): number | null => (km === null || typeof km === 'number' ? km : NaN);

function readGrid(sheet: Sheet, legs: Legs, findings: Findings): boolean {
  const { top, side } = findCorner(sheet);
  const complain = (row: number, column: number | undefined, message: string): void => {
    findings.mistakes.push({ path: '/distances', place: placeOf(sheet, row, column), message });
  };
  if (top < 0) {
    complain(
      0,
      undefined,
      'Distances are either rows of from, to and km, or a grid with origins down its side and destinations along its top.',
    );
    return false;
  }
  const idAt = (row: number, column: number): string | undefined => {
    const cell =
      sheet.rows[row][column] ?? new Unreadable('The distances in this line need the name of a point here.');
    const id = cell instanceof Unreadable ? cell : readText(cell);
    if (!(id instanceof Unreadable)) return id;
    complain(row, column, id.cause);
    return undefined;
  };

  const corner = sheet.rows[top][side];
  const factor = (typeof corner === 'string' && factorOf('km', corner)) || 1;
  const read = cellReader(
    'km',
    factor,
    notationAmong(() => sheet.rows.slice(top + 1).flatMap((cells) => cells.slice(side + 1))),
  );
  const layout = gridLayout(sheet, top, side);
  const destinations = new Map<number, string | undefined>();
  for (let row = top + 1; row < sheet.rows.length; row++) {
    const cells = sheet.rows[row];
    if (cells.findLastIndex(isFilled) <= side) continue;
    if (isTotalLabel(cells[side]) && !sheet.rows[top].includes(cells[side]) && isLastRow(sheet, row)) {
      findings.warnings.push({
        code: 'row-passed-over',
        message: `${placeOf(sheet, row)} is passed over: ${quote(String(cells[side]))} is taken for a totals row.`,
      });
      continue;
    }
    const from = idAt(row, side);
    for (let column = side + 1; column < cells.length; column++) {
      const cell = cells[column];
      if (!isFilled(cell)) continue;
      if (!destinations.has(column)) destinations.set(column, idAt(top, column));
      const to = destinations.get(column);
      if (from === undefined || to === undefined) continue;
      if (from === to && isDash(cell)) continue;
      const km = NO_ROAD.has(cell) ? null : isDash(cell) ? UNCLEAR_DASH : read(cell);
      if (km instanceof Unreadable) complain(row, column, km.cause);
      legs.add({ from, to, km: kmOrStandIn(km), row, column, layout });
    }
  }
  return true;
}

const isLastRow = ({ rows }: Sheet, row: number): boolean =>
  !rows.slice(row + 1).some((cells) => cells.some(isFilled));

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
