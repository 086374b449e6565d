import { quote } from '#contract';
import { type Cell, type Findings, isFilled, placeOf, type Sheet } from './sheet.js';
import type { Field } from './table.js';
import { isDash } from './values.js';

const TOTAL = /^((grand|sub)[ -]?)?(totals?|sum|итого?|всего|сумма|общий итог)(?![\p{L}\p{N}_-])/iu;

export const isTotalLabel = (cell: Cell): cell is string => typeof cell === 'string' && TOTAL.test(cell);

/** The rows from `first` on, without empty ones, repeated headers, totals, and notes under the table. */
export function dataRows(
  sheet: Sheet,
  headerRow: number,
  first: number,
  fields: Field[],
  findings: Findings,
): number[] {
  const names = sheet.rows[headerRow];
  const ids = fields.filter(({ column }) => column.kind === 'text' && column.required);
  const numbers = fields.filter(({ column }) => column.kind !== 'text' && column.kind !== 'clock');
  const rows: number[] = [];
  let sinceTotal = 0;

  /** Whether a number in the row is the sum of its column: of all of it, or since the last subtotal. */
  const addsUp = (cells: Cell[]): boolean =>
    numbers.some(({ at, read }) => {
      const total = read(cells[at]);
      if (typeof total !== 'number' || rows.length === 0) return false;
      return [rows, rows.slice(sinceTotal)].some((part) => {
        const sum = part.reduce((sum, row) => sum + (Number(read(sheet.rows[row][at])) || 0), 0);
        return Math.abs(sum - total) <= 0.01 + 1e-9 * Math.abs(total);
      });
    });

  const last = sheet.rows.findLastIndex((cells) => cells.filter(isFilled).length > 1);
  for (let row = first; row < sheet.rows.length; row++) {
    const cells = sheet.rows[row];
    if (!cells.some(isFilled) || fields.every(({ at }) => cells[at] === names[at])) continue;
    const label = cells.find(isTotalLabel);
    const named = ids.filter(({ at }) => isFilled(cells[at]) && cells[at] !== label && !isDash(cells[at]));
    const mayBeTotal = named.length === 0 && (label !== undefined || (row === last && ids.length > 0));

    if (mayBeTotal && (addsUp(cells) || (label !== undefined && !couldBeData(cells, fields)))) {
      sinceTotal = rows.length;
    } else if (mayBeTotal && label !== undefined && row === last && /^\S+$/.test(label)) {
      findings.mistakes.push({
        path: '',
        place: placeOf(sheet, row, cells.indexOf(label)),
        message: `${quote(label)} looks like a totals row, but it is not the sum of the rows above. Remove it, or if it is a name, move it up.`,
      });
    } else if (
      fields.every(({ at }) => !isFilled(cells[at])) ||
      (row > last && isNote(sheet, row, rows, fields))
    ) {
      findings.warnings.push({
        code: 'row-passed-over',
        message: `${placeOf(sheet, row)} is passed over: it holds a note, and no data.`,
      });
    } else rows.push(row);
  }
  return rows;
}

const couldBeData = (cells: Cell[], fields: Field[]): boolean =>
  fields.every(({ column, at }) => !column.required || isFilled(cells[at]));

/** A lone text, such as a signature, that a gap parts from the table. */
function isNote(sheet: Sheet, row: number, dataAbove: number[], fields: Field[]): boolean {
  const cells = sheet.rows[row];
  const apart = dataAbove.length > 0 && dataAbove.at(-1) !== row - 1;
  return apart && typeof cells.find(isFilled) === 'string' && !couldBeData(cells, fields);
}
