import { LIMITS, overLimit, quote } from '#contract';
import { isDash } from '../cells/values.js';
import { COLUMNS } from '../columns.js';
import { settleWith } from '../mapping.js';
import { questionLength } from '../meaning/bare-numbers.js';
import {
  ask,
  columnLetters,
  type Findings,
  isFilled,
  placeOf,
  say,
  type Sheet,
  Unreadable,
} from '../sheet.js';
import { describeSheet, describeTable } from '../table/describe.js';
import type { Field } from '../table/fields.js';
import { findHeader } from '../table/header.js';
import { filterRows } from '../table/row-filters.js';
import { NOTHING_KNOWN, openTable, type Table, warnOfUnused } from '../table/table.js';
import { eachCell, findGrid, type Grid, gridReader, holdsOnlyNumbers, unitOfGrid } from './grid.js';
import { type Layout, type Legs, readKm } from './legs.js';

const NO_GRID =
  'Distances are either rows of from, to and km, or a grid with origins down its side and destinations along its top.';
const NO_NAME = new Unreadable('A leg needs the name of a point here.');
const NO_KM = new Unreadable('This leg has minutes, so it needs its km too.');
/** In km a minute. No truck is this fast. */
const FASTEST = 5;

/** Reads a sheet of distances in either of its forms. False if its layout is not understood. */
export function readDistances(sheet: Sheet, legs: Legs, findings: Findings): boolean {
  const headings = findHeader(sheet, COLUMNS.distances)?.headings.flatMap((each) => each[0] ?? []) ?? [];
  const named = new Set(headings.map(({ column }) => column.field));
  // Points may be called Quarry and Customer, as the columns of rows are.
  const isRows =
    named.size > 1 && (named.has('km') || named.has('minutes') || headings.some(({ weight }) => weight >= 3));
  const grid =
    isRows &&
    named.has('from') &&
    named.has('to') &&
    named.has('km') &&
    headings.every(({ weight }) => weight >= 3)
      ? undefined
      : findGrid(sheet);
  if (
    isRows &&
    !(grid && holdsOnlyNumbers(grid) && headings.filter(({ weight }) => weight >= 3).length < 2)
  ) {
    const table = openTable('distances', sheet, NOTHING_KNOWN, findings);
    if (table.isWhole) readRows(table, legs, findings);
    findings.readings.set(sheet.label, describeTable(table));
    return table.isWhole;
  }
  if (!grid) ask(findings, sheet.label, NO_GRID, '/distances');
  return grid !== undefined && readKmGrid(grid, legs, findings);
}

export function readKmGrid(grid: Grid, legs: Legs, findings: Findings): boolean {
  const { sheet, top, side, rows } = grid;
  findings.readings.set(sheet.label, describeSheet(sheet, 'distances', 'grid', rows.length));
  const size = rows.reduce((sum, row) => sum + sheet.rows[row].filter(isFilled).length - 1, 0);
  const isTime = !unitOfGrid(grid, 'km') && unitOfGrid(grid, 'minutes');
  if (size > LIMITS.tableCells || isTime) {
    const message = isTime
      ? 'This grid holds driving times, and km are needed too. Give rows of from, to, km and minutes.'
      : `It ${overLimit(size, 'distances', LIMITS.tableCells)}.`;
    ask(findings, sheet.label, message, '/distances');
    return false;
  }
  warnOfUnused(sheet, sheet.rows[top], grid.remarks, findings);
  const read = gridReader(grid, 'km', (legs.unit = unitOfGrid(grid, 'km')));
  const layout: Layout = ({ row, column }, field) =>
    placeOf(sheet, field === 'to' ? top : row, field === 'from' ? side : column);
  let crossedOut: string | undefined;
  eachCell(grid, findings, (from, to, row, column) => {
    const cell = sheet.rows[row][column];
    if (from === to && isDash(cell)) return;
    const km = readKm(cell, () => read(row, column));
    if (km instanceof Unreadable) ask(findings, placeOf(sheet, row, column), km.cause, '/distances');
    if (km === null && from === to)
      crossedOut ??= `${sheet.label}, cell ${columnLetters(column)}${row + 1}: x leaves no road from ${quote(to)} to itself, so no truck loads there right after unloading. Leave such cells empty to allow it.`;
    legs.add({ from, to, km: km instanceof Unreadable ? NaN : km!, row, column, layout });
  });
  if (crossedOut) findings.warnings.push({ code: 'no-road-to-itself', message: crossedOut });
  if (rows.some((row) => sheet.struck?.has(row)))
    say(
      findings,
      'row-assumed',
      sheet.label,
      'Distances that are struck out are read like the others. Write x for no road.',
    );
  return true;
}

function readRows(table: Table, legs: Legs, findings: Findings): void {
  filterRows(table, findings);
  const { sheet, header, fields, rows } = table;
  const layout: Layout = ({ row }, field) => placeOf(sheet, row, fields.get(field)?.at);
  const [fromField, toField, kmField] = ['from', 'to', 'km'].map((name) => fields.get(name)!);
  const minutesField = fields.get('minutes');
  const checked = <T>(value: T | Unreadable, row: number, { at }: Field): T | undefined =>
    value instanceof Unreadable
      ? void ask(findings, placeOf(sheet, row, at), value.cause, '/distances')
      : value;

  let [count, allKm, timedKm, allMinutes] = [0, 0, 0, 0];
  for (const row of rows) {
    const from = checked(fromField.read(row) ?? NO_NAME, row, fromField);
    const to = checked(toField.read(row) ?? NO_NAME, row, toField);
    const given = readKm(sheet.rows[row][kmField.at], () => kmField.read(row));
    const minutes =
      given === null
        ? undefined
        : ((minutesField && checked(minutesField.read(row), row, minutesField)) as number | undefined);
    if (given === undefined && minutes === undefined) continue;
    const km = given === null ? null : (checked(given ?? NO_KM, row, kmField) ?? NaN);
    if (typeof from === 'string' && typeof to === 'string') legs.add({ from, to, km, minutes, row, layout });
    if (km) [count, allKm] = [count + 1, allKm + km];
    if (km && minutes) [timedKm, allMinutes] = [timedKm + km, allMinutes + minutes];
  }
  legs.unit = kmField.unit;
  if (count > 0 && kmField.isBare(rows[0])) questionLength(table, kmField, allKm / count, findings);
  const pace = timedKm / allMinutes;
  if (minutesField && (pace > FASTEST || pace < FASTEST / 200) && minutesField.isBare(rows[0])) {
    const { at } = minutesField;
    const message = `As minutes, these times make ${Math.round(pace * 600) / 10} km/h. Write their unit in the header, or give it ${settleWith(header.names[at], at, { unit: pace > FASTEST ? 'h' : 's' })}`;
    ask(findings, placeOf(sheet, header.row, at), message, '/distances');
  }
}
