import { quote } from '#contract';
import type { DateKey, DateOrder } from '../cells/dates.js';
import { type Column, COLUMNS, type ListName } from '../columns.js';
import { isWord } from '../languages/index.js';
import { choiceOf, IGNORE, settleWith } from '../mapping.js';
import {
  ask,
  type Cell,
  columnLetters,
  type Findings,
  isFilled,
  listed,
  placeOf,
  placeOfRows,
  say,
  type Sheet,
} from '../sheet.js';
import { chooseColumns } from './choose-columns.js';
import { type Body, dataRows } from './data-rows.js';
import { type Known, Sample } from './evidence.js';
import { type Field, makeFields, unitsRow } from './fields.js';
import { findHeader, type Header } from './header.js';

/** A sheet whose header is understood. */
export interface Table extends Body {
  name: ListName;
  sheet: Sheet;
  header: Header;
  sample: Sample;
  fields: Map<string, Field>;
  /** Whether it has every column that its list needs. */
  isWhole: boolean;
  /** The day that each row is for, where the sheet says. */
  days?: Map<number, DateKey>;
  dateOrder?: DateOrder;
  /** Whether a filter has taken rows of data out. */
  hasLostRows?: boolean;
}

export const NOTHING_KNOWN: Known = { points: new Set(), fleets: new Set() };

/** The required fields that are missing. Coordinates can stand in for a point's name, and plates for a fleet's. */
export function missingFields(name: ListName, has: (field: string) => boolean): string[] {
  const hasStandIn = (field: string): boolean =>
    has(`${field}Lat`) || has(`${field}Position`) || (name === 'fleets' && field === 'id' && has('plate'));
  const columns: Column[] = COLUMNS[name];
  return columns
    .filter(({ field, required }) => required && !has(field) && !hasStandIn(field))
    .map(({ field }) => field);
}

/** The row that most looks like a header, where none names a column that is known. */
export function blankHeader({ rows, choices }: Sheet): Header {
  const widths = rows.slice(0, 50).map((cells) => cells.filter(isFilled).length);
  const row = choices?.headerRow
    ? choices.headerRow - 1
    : Math.max(
        0,
        widths.findIndex((width) => width * 2 > Math.max(...widths)),
      );
  const names = rows[row] ?? [];
  return { row, next: row + 1, names, headings: names.map(() => []) };
}

export function openTable(name: ListName, sheet: Sheet, known: Known, findings: Findings): Table {
  const columns: Column[] = COLUMNS[name];
  const header = findHeader(sheet, columns) ?? blankHeader(sheet);
  const sample = new Sample(sheet, header);
  const chosen = chooseColumns(columns, sample, known, findings);
  const units = unitsRow(sheet, header, chosen);
  const all = makeFields(sheet, header, chosen, units, findings);
  const fields = new Map(all.map((field) => [field.column.field, field]));

  const missing = missingFields(name, (field) => fields.has(field));
  const isWhole = missing.length === 0 && all.length > 0;
  const body = isWhole
    ? dataRows(sheet, header, header.next + (units ? 1 : 0), all, findings)
    : { rows: sample.rows, leftOut: new Map(), dateRows: new Map() };
  const table: Table = { name, sheet, header, sample, fields, isWhole, ...body };
  const unused = unusedColumns(table, findings);
  if (!isWhole) {
    const seen = header.names.filter((cell) => typeof cell === 'string').slice(0, 20);
    const wanted = missing.length > 0 ? missing : [columns[0].field];
    const [at = 0] = unused;
    const message = `The header of ${name} has no column ${wanted.map(quote).join(' and no ')}. It reads: ${seen.map(quote).join(', ')}. Rename the one that is meant, or name it ${settleWith('its header', at, wanted[0])}`;
    ask(findings, placeOf(sheet, header.row), message, `/${name}`);
  } else if (name !== 'distances') fillDittos(table, findings);
  warnOfUnused(sheet, header.names, unused, findings);
  return table;
}

const isDitto = (cell: Cell): boolean =>
  typeof cell === 'string' &&
  (/^([-–—] ?)?("|″|〃|»|„|''|\/\/)( ?[-–—])?$/.test(cell) || isWord('ditto', cell));

/** A ditto mark stands for the name above it. */
function fillDittos({ sheet, fields, rows }: Table, findings: Findings): void {
  const named = [...fields.values()].filter(
    ({ column }) => column.kind === 'place' || column.field === 'cargo',
  );
  const filled = rows.filter((row, index) => {
    const dittos = index === 0 ? [] : named.filter(({ at }) => isDitto(sheet.rows[row][at]));
    for (const { at } of dittos) sheet.rows[row][at] = sheet.rows[rows[index - 1]][at];
    return dittos.length > 0;
  });
  if (filled.length > 0)
    say(findings, 'row-assumed', placeOfRows(sheet, filled), 'A ditto mark is taken as the name above it.');
}

function unusedColumns({ name, sheet, header, fields, rows, isWhole }: Table, findings: Findings): number[] {
  const { names } = header;
  const used = new Set([...fields.values()].map(({ at }) => at));
  const unused = new Set(names.flatMap((title, at) => (isFilled(title) && !used.has(at) ? [at] : [])));
  const [lastNamed, width] = [
    names.findLastIndex(isFilled),
    Math.max(...sheet.rows.slice(header.row, header.next).map(({ length }) => length)),
  ];
  for (const row of isWhole ? rows : []) {
    const cells = sheet.rows[row];
    for (let at = 0; at < cells.length; at++) {
      if (!isFilled(cells[at]) || isFilled(names[at]) || used.has(at)) continue;
      // Excel gives the header as many separators as the longest row, so a note beside the table is no mistake.
      const spilled = at >= width || (at > lastNamed && /^\d+$/.test(String(cells[at])));
      if (sheet.separator === undefined || !spilled) unused.add(at);
      else {
        const message = `This row has more cells than the header. If a value holds ${quote(sheet.separator)}, put it in double quotes.`;
        ask(findings, placeOf(sheet, row, at), message);
        break;
      }
    }
  }
  const own = COLUMNS[name].map(({ field }) => field);
  const filters = Object.keys({ ...sheet.choices?.only, ...sheet.choices?.except });
  return [...unused].filter((at) => {
    const { field } = choiceOf(sheet, names[at], at);
    if (field !== undefined && field !== IGNORE && !own.includes(field))
      say(
        findings,
        'mapping-unused',
        placeOf(sheet, header.row, at),
        `${name} have no field ${quote(field)}. They have ${own.join(', ')}.`,
      );
    return field !== IGNORE && !filters.includes(String(names[at]));
  });
}

export function warnOfUnused(sheet: Sheet, names: Cell[], columns: number[], findings: Findings): void {
  if (columns.length === 0) return;
  const list = columns.map(
    (at) =>
      `${typeof names[at] === 'string' ? quote(names[at]) : 'one with no name'} (column ${columnLetters(at)})`,
  );
  say(
    findings,
    'extra-columns',
    sheet.label,
    `these columns are not used: ${columns.length > 60 ? listed(list) : list.join(', ')}.`,
  );
}

/** Takes rows out of a table, and says why. */
export function leaveOut(
  table: Table,
  rows: number[],
  reason: string,
  findings: Findings,
  advice = '',
): void {
  if (rows.length === 0) return;
  const gone = new Set(rows);
  table.hasLostRows = true;
  table.rows = table.rows.filter((row) => !gone.has(row));
  table.leftOut.set(reason, [...(table.leftOut.get(reason) ?? []), ...rows]);
  const message = `${placeOfRows(table.sheet, rows)} ${rows.length > 1 ? 'are' : 'is'} passed over: ${reason}. ${advice}`;
  findings.warnings.push({ code: 'row-passed-over', message: message.trimEnd() });
}
