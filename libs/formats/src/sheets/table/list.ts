import { quote } from '#contract';
import { readPosition } from '../cells/degrees.js';
import { isDash, shown } from '../cells/values.js';
import { COLUMNS } from '../columns.js';
import { ask, type Findings, placeOf, Unreadable } from '../sheet.js';
import type { Field, FieldValue } from './fields.js';
import type { Table } from './table.js';

/** One row by field name. Validation, not reading, decides whether it makes sense. */
export type Entry = Record<string, FieldValue | string[] | Record<string, string | undefined>[]>;

/** The entries of one of the request's lists, and where each came from. */
export interface List {
  entries: Entry[];
  /** The cell of a field, or the row if the sheet has no column for it. */
  placeOf: (index: number, field?: string) => string;
}

/** A list with an entry for each row of a table. */
export interface TableList extends List {
  table: Table;
}

/** They choose rows or units, and are no part of an entry. */
const HELPERS = new Set(['status', 'cancelled', 'active', 'unit', 'date']);

export function readList(table: Table, findings: Findings): TableList {
  const { name, sheet, fields, rows } = table;
  const all = COLUMNS[name].flatMap(({ field }) => (HELPERS.has(field) ? [] : (fields.get(field) ?? [])));
  const entries = rows.map((row, index) => {
    const entry: Entry = {};
    for (const field of all) {
      const { column, at } = field;
      const value = column.kind === 'position' ? spreadPosition(table, field, row, entry) : field.read(row);
      if (value instanceof Unreadable)
        ask(findings, placeOf(sheet, row, at), value.cause, `/${name}/${index}/${column.field}`);
      // A km with a mistake still counts as given, so that its order is not blamed twice.
      if (value instanceof Unreadable && column.field === 'km') entry.km = NaN;
      else if (value !== undefined && !(value instanceof Unreadable)) entry[column.field] = value;
    }
    return entry;
  });
  const holderOf = (field: string): Field | undefined =>
    fields.get(field) ?? all.find(({ column }) => column.kind !== 'clock' && column.pair?.includes(field));
  return { table, entries, placeOf: (index, field = '') => placeOf(sheet, rows[index], holderOf(field)?.at) };
}

function spreadPosition(
  { sheet, header }: Table,
  { column, at }: Field,
  row: number,
  entry: Entry,
): Unreadable | undefined {
  const cell = sheet.rows[row][at];
  if (cell === undefined || isDash(cell)) return undefined;
  const position = readPosition(shown(cell));
  if (!position)
    return new Unreadable(`${quote(shown(cell))} is not clear as a position. Write it as 52.509, 13.615.`);
  const [lat, lon] = column.pair!;
  const isLonFirst = /(lon|lng).*lat/i.test(shown(header.names[at])) && !/[a-z]/i.test(shown(cell));
  [entry[lat], entry[lon]] = isLonFirst ? [position.lon, position.lat] : [position.lat, position.lon];
  return undefined;
}

/** Takes a field that only helped the reading out of its entry. */
export function take(entry: Entry, field: string): Entry[string] {
  const value = entry[field];
  delete entry[field];
  return value;
}

/** A list of entries that each stand for a row of another. */
export const pick = (list: List, picked: [entry: Entry, index: number][]): List => ({
  entries: picked.map(([entry]) => entry),
  placeOf: (index, field) => list.placeOf(picked[index][1], field),
});

export const joinLists = (one: List | undefined, other: List): List =>
  one
    ? {
        entries: [...one.entries, ...other.entries],
        placeOf: (index, field) =>
          index < one.entries.length
            ? one.placeOf(index, field)
            : other.placeOf(index - one.entries.length, field),
      }
    : other;
