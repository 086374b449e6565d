import { quote } from '#contract';
import type { Column } from './columns.js';
import { dataRows } from './data-rows.js';
import type { Header, Heading } from './header.js';
import { type Cell, columnLetters, type Findings, isFilled, placeOf, type Sheet } from './sheet.js';
import { factorOf, unitOf } from './units.js';
import { type CellReader, cellReader, notationAmong } from './values.js';

export interface Field {
  column: Column;
  /** Which of the sheet's columns holds it. */
  at: number;
  read: CellReader;
}

/** A sheet whose header is understood. */
export interface Table {
  sheet: Sheet;
  fields: Map<string, Field>;
  /** The rows that hold data. */
  rows: number[];
}

export function openTable(sheet: Sheet, header: Header, findings: Findings): Table {
  const chosen = chooseColumns(sheet, header, findings);
  const units = unitsRow(sheet, header, chosen);
  const body = sheet.rows.slice(header.row + (units ? 2 : 1));
  const cellsOf = (at: number): Cell[] => body.map((cells) => cells[at]);
  const numeric = [...chosen].filter(([, { column }]) => column.kind !== 'text' && column.kind !== 'clock');

  const fields = new Map<string, Field>();
  for (const [at, { column, remark }] of chosen) {
    const factor = headerFactor(column, remark ?? unitIn(units?.[at]));
    if (typeof factor === 'string')
      findings.mistakes.push({ path: '', place: placeOf(sheet, header.row, at), message: factor });
    const around = notationAmong(
      sheet,
      () => cellsOf(at),
      () => numeric.flatMap(([other]) => cellsOf(other)),
    );
    const read = cellReader(column.kind, typeof factor === 'string' ? 1 : factor, around);
    fields.set(column.field, { column, at, read });
  }
  const rows = dataRows(sheet, header.row, sheet.rows.length - body.length, [...fields.values()], findings);
  reportUnused({ sheet, fields, rows }, header, findings);
  return { sheet, fields, rows };
}

/** One heading for each field, by the sheet's columns. */
function chooseColumns(sheet: Sheet, header: Header, findings: Findings): Map<number, Heading> {
  const chosen = new Map<number, Heading>();
  const byWeight = header.headings
    .flatMap((heading, at) => (heading ? [{ heading, at }] : []))
    .sort((a, b) => b.heading.weight - a.heading.weight);
  for (const { heading, at } of byWeight) {
    const rival = [...chosen].find(([, { column }]) => column === heading.column);
    if (!rival) chosen.set(at, heading);
    else if (rival[1].weight === heading.weight) {
      findings.mistakes.push({
        path: '',
        place: placeOf(sheet, header.row, at),
        message: `This column and column ${columnLetters(rival[0])} both mean ${quote(heading.column.field)}. Rename or remove one of them.`,
      });
    }
  }
  return chosen;
}

const unitIn = (cell: Cell): string | undefined =>
  typeof cell === 'string' && cell !== '-' ? cell.replace(/^[([]|[)\]]$/g, '') : undefined;

/** The row below the header, if it holds nothing but units. */
function unitsRow(sheet: Sheet, header: Header, chosen: Map<number, Heading>): Cell[] | undefined {
  const cells = sheet.rows[header.row + 1] ?? [];
  const given = [...chosen].filter(([at]) => isFilled(cells[at]) && cells[at] !== '-');
  const isUnit = ([at, { column }]: [number, Heading]): boolean =>
    column.kind !== 'text' && /^\D+$/.test(unitIn(cells[at]) ?? '');
  return given.length > 0 && given.every(isUnit) ? cells : undefined;
}

/** The factor of the unit that a header names, or what is wrong with it. Any currency will do. */
export function headerFactor({ kind }: Column, unit: string | undefined): number | string {
  if (unit === undefined || kind === 'text' || kind === 'clock' || kind === 'money') return 1;
  return (
    factorOf(kind, unit) ??
    `The unit ${quote(unit)} is not known here. Give the numbers in ${quote(unitOf(kind))}, or with no unit.`
  );
}

function reportUnused({ sheet, fields, rows }: Table, header: Header, findings: Findings): void {
  const names = sheet.rows[header.row];
  const used = new Set([...fields.values()].map(({ at }) => at));
  const unused = new Set(names.flatMap((name, at) => (isFilled(name) && !used.has(at) ? [at] : [])));
  const lastNamed = names.findLastIndex(isFilled);
  for (const row of rows) {
    const cells = sheet.rows[row];
    for (let at = 0; at < cells.length; at++) {
      if (!isFilled(cells[at]) || isFilled(names[at])) continue;
      // Excel gives the header as many separators as the longest row, so a note beside the table is no mistake.
      const spilled = at >= names.length || (at > lastNamed && /^\d+$/.test(String(cells[at])));
      if (sheet.separator === undefined || !spilled) unused.add(at);
      else {
        findings.mistakes.push({
          path: '',
          place: placeOf(sheet, row, at),
          message: `This row has more cells than the header. If a value holds ${quote(sheet.separator)}, put it in double quotes.`,
        });
        break;
      }
    }
  }
  warnOfUnused(sheet, header.row, [...unused], findings);
}

export function warnOfUnused(sheet: Sheet, headerRow: number, columns: number[], findings: Findings): void {
  if (columns.length === 0) return;
  const list = columns.map((at) => {
    const name = sheet.rows[headerRow][at];
    return `${typeof name === 'string' ? quote(name) : 'one with no name'} (column ${columnLetters(at)})`;
  });
  findings.warnings.push({
    code: 'extra-columns',
    message: `${sheet.label}: these columns are not used: ${list.join(', ')}.`,
  });
}
