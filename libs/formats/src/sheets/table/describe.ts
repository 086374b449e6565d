import { DATE_ORDERS } from '../cells/dates.js';
import { isMoney, unitsOf } from '../cells/units.js';
import { shown } from '../cells/values.js';
import { type Column, COLUMNS, type ListName } from '../columns.js';
import type { ColumnReading, SheetReading } from '../reading.js';
import { columnLetters, isFilled, type Sheet, Unreadable } from '../sheet.js';
import { Sample } from './evidence.js';
import type { Field } from './fields.js';
import type { Entry } from './list.js';
import { blankHeader, type Table } from './table.js';

const MOST_COLUMNS = 100;
const LONGEST_SAMPLE = 60;

const cut = (text: string): string =>
  text.length > LONGEST_SAMPLE ? `${text.slice(0, LONGEST_SAMPLE)}…` : text;

function choicesOf({ kind }: Column): string[] {
  if (kind === 'date') return [...DATE_ORDERS];
  const units = unitsOf(kind).filter((unit) => !['ton', 'currency', 'h:mm'].includes(unit));
  return units.length > 1 && kind !== 'count' ? units : [];
}

const fieldsOf = (list: ListName): SheetReading['fields'] =>
  Object.fromEntries(COLUMNS[list].map((column) => [column.field, choicesOf(column)]));

function describeColumns(
  { sheet, header }: Sample,
  rows: number[],
  meaningOf: (at: number, index: number) => Partial<ColumnReading>,
): ColumnReading[] {
  const top = rows.slice(0, 200);
  const width = Math.max(header.names.length, ...top.map((row) => sheet.rows[row].length));
  return Array.from({ length: Math.min(width, MOST_COLUMNS) }).flatMap((_, at) => {
    const index = top.findIndex((row) => isFilled(sheet.rows[row][at]));
    if (index < 0 && !isFilled(header.names[at])) return [];
    const cell = [shown(sheet.rows[top[index]]?.[at]), sheet.formatUnits?.get(`${top[index]},${at}`)];
    const sample = index < 0 ? undefined : cut(cell.filter(Boolean).join(' '));
    return {
      letter: columnLetters(at),
      header: shown(header.names[at]),
      field: null,
      sample,
      ...meaningOf(at, index),
    };
  });
}

/** A sheet that holds no table of rows: one that is passed over, a grid, or the rules. */
export function describeSheet(
  sheet: Sheet,
  list: string | null,
  form: SheetReading['form'] = 'rows',
  rows = 0,
): SheetReading {
  const sample = new Sample(sheet, blankHeader(sheet));
  const columns = list === null ? describeColumns(sample, sample.rows, () => ({})) : [];
  return { name: sheet.name, label: sheet.label, list, form, columns, rows, leftOut: [], fields: {} };
}

/** @param entries those of its rows, once their units are settled. */
export function describeTable(table: Table, entries?: Entry[]): SheetReading {
  const { name, sheet, header, fields, rows, leftOut, isWhole } = table;
  const readAs = ({ column, read }: Field, index: number): string | undefined => {
    const { field, kind, pair } = column;
    if (kind === 'date') return table.days?.get(rows[index]);
    const entry = entries?.[index];
    if (pair && kind !== 'clock')
      return pair.map((end) => entry?.[end] ?? '').join(kind === 'period' ? '–' : ', ');
    const value = entry?.[field] ?? read(rows[index]);
    if (value === undefined || value instanceof Unreadable || Number.isNaN(value)) return undefined;
    if (Array.isArray(value))
      return value.map((each) => (typeof each === 'string' ? each : `${each.from}–${each.to}`)).join(' | ');
    const unit = typeof value === 'number' && !isMoney(kind) && kind !== 'share' && choicesOf(column)[0];
    return cut(unit ? `${value} ${unit}` : String(value));
  };
  const columns = describeColumns(table.sample, rows, (at, index) => {
    const field = [...fields.values()].find((each) => each.at === at);
    if (!field) return {};
    const [usual] = field.column.kind === 'date' || isMoney(field.column.kind) ? [] : choicesOf(field.column);
    const format = sheet.formatUnits?.get(`${rows[index]},${at}`);
    const unit =
      usual &&
      (field.unit ?? (index < 0 || field.isBare(rows[index]) ? usual : (format ?? 'as each row says')));
    return {
      field: field.column.field,
      unit: unit || undefined,
      readAs: index < 0 ? undefined : readAs(field, index),
    };
  });
  return {
    name: sheet.name,
    label: sheet.label,
    list: name,
    form: 'rows',
    headerRow: header.row + 1,
    columns,
    rows: isWhole ? rows.length : 0,
    leftOut: [...leftOut].map(([reason, gone]) => ({ reason, rows: gone.map((row) => row + 1) })),
    fields: fieldsOf(name),
  };
}
