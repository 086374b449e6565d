import { COLUMNS } from './columns.js';
import { readGrid } from './distance-grid.js';
import { findHeader, hasField } from './header.js';
import { type Layout, type Legs, readKm } from './legs.js';
import { openList } from './list.js';
import { type Findings, placeOf, type Sheet, Unreadable } from './sheet.js';
import type { Field, Table } from './table.js';

const NO_NAME = new Unreadable('A leg needs the name of a point here.');
const NO_KM = new Unreadable('This leg has minutes, so it needs its km too.');

/** Reads a sheet of distances in either of its forms. False if its layout is not understood. */
export function readDistances(sheet: Sheet, legs: Legs, findings: Findings): boolean {
  const header = findHeader(sheet, COLUMNS.distances);
  if (COLUMNS.distances.filter(({ field }) => hasField(header, field)).length < 2)
    return readGrid(sheet, legs, findings);
  const table = openList('distances', sheet, findings);
  if (table) readRows(table, legs, findings);
  return table !== undefined;
}

function readRows({ sheet, fields, rows }: Table, legs: Legs, findings: Findings): void {
  const layout: Layout = ({ row }, field) => placeOf(sheet, row, fields.get(field)?.at);
  const [fromField, toField, kmField] = ['from', 'to', 'km'].map((name) => fields.get(name)!);
  const minutesField = fields.get('minutes');
  const checked = <T>(value: T | Unreadable, row: number, { at }: Field): T | undefined => {
    if (!(value instanceof Unreadable)) return value;
    findings.mistakes.push({ path: '/distances', place: placeOf(sheet, row, at), message: value.cause });
    return undefined;
  };

  for (const row of rows) {
    const cells = sheet.rows[row];
    const from = checked(fromField.read(cells[fromField.at]) ?? NO_NAME, row, fromField);
    const to = checked(toField.read(cells[toField.at]) ?? NO_NAME, row, toField);
    const given = readKm(cells[kmField.at], kmField.read);
    const minutes =
      given === null
        ? undefined
        : minutesField && checked(minutesField.read(cells[minutesField.at]), row, minutesField);
    if (given === undefined && minutes === undefined) continue;
    const km = given === null ? null : (checked(given ?? NO_KM, row, kmField) ?? NaN);
    if (typeof from === 'string' && typeof to === 'string')
      legs.add({ from, to, km, minutes: minutes as number | undefined, row, layout });
  }
}
