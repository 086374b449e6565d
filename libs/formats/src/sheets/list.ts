import { quote } from '#contract';
import { COLUMNS, type ListName } from './columns.js';
import { findHeader, hasField, type Header } from './header.js';
import { type Findings, isFilled, placeOf, type Sheet, Unreadable } from './sheet.js';
import { openTable, type Table } from './table.js';

/** One row by field name. Validation, not reading, decides whether it makes sense. */
export type Entry = Record<string, string | number | string[] | null | undefined>;

/** The entries of one of the request's lists, and where each came from. */
export interface List {
  entries: Entry[];
  /** The cell of a field, or the row if the sheet has no column for it. */
  placeOf: (index: number, field?: string) => string;
}

/** The required fields that the header lacks. An order's coordinates can stand in for a point's name. */
export function missingFields(name: ListName, header: Header | undefined): string[] {
  return COLUMNS[name]
    .filter(({ field, required }) => required && !hasField(header, field) && !hasField(header, `${field}Lat`))
    .map(({ field }) => field);
}

/** Undefined, with a mistake, if the sheet has no header that will do. */
export function openList(name: ListName, sheet: Sheet, findings: Findings): Table | undefined {
  const header = findHeader(sheet, COLUMNS[name]);
  if (name === 'points' && header && !hasField(header, 'id')) useNamesAsIds(header);
  const missing = missingFields(name, header);
  if (header && missing.length === 0) return openTable(sheet, header, findings);

  const row = header?.row ?? sheet.rows.findIndex((cells) => cells.some(isFilled));
  const seen = sheet.rows[row].filter((cell) => typeof cell === 'string').slice(0, 20);
  findings.mistakes.push({
    path: `/${name}`,
    place: placeOf(sheet, row),
    message: `The header of ${name} has no column ${missing.map(quote).join(' and no ')}. It reads: ${seen.map(quote).join(', ')}.`,
  });
  return undefined;
}

function useNamesAsIds(header: Header): void {
  const [id] = COLUMNS.points;
  header.headings = header.headings.map((heading) =>
    heading?.column.field === 'name' ? { ...heading, column: id } : heading,
  );
}

export function readList(name: ListName, { sheet, fields, rows }: Table, findings: Findings): List {
  const entries = rows.map((row, index) => {
    const entry: Entry = {};
    for (const { field } of COLUMNS[name]) {
      const found = fields.get(field);
      const value = found?.read(sheet.rows[row][found.at]);
      if (value instanceof Unreadable) {
        const place = placeOf(sheet, row, found?.at);
        findings.mistakes.push({ path: `/${name}/${index}/${field}`, place, message: value.cause });
      } else if (value !== undefined) entry[field] = value;
    }
    return entry;
  });
  return { entries, placeOf: (index, field = '') => placeOf(sheet, rows[index], fields.get(field)?.at) };
}
