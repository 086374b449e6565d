import { quote } from '#contract';
import { type Cell, type Findings, isFilled, placeOf, type Sheet } from './sheet.js';
import type { Field } from './table.js';
import { isDash } from './values.js';

const TOTAL = '((grand|sub)[ -]?)?(totals?|sum|итого?|всего|сумма|общий итог)';
const TOTAL_ALONE = new RegExp(`^${TOTAL} ?:?$`, 'i');
const TOTAL_FIRST = new RegExp(`^${TOTAL}($|[ :,(])`, 'i');

export const isTotalLabel = (cell: Cell): cell is string =>
  typeof cell === 'string' && TOTAL_ALONE.test(cell);

const startsAsTotal = (cell: Cell): cell is string => typeof cell === 'string' && TOTAL_FIRST.test(cell);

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
  const last = sheet.rows.findLastIndex((cells) => cells.filter(isFilled).length > 1);
  const rows: number[] = [];
  let sinceTotal = 0;

  /** Whether a cell is the sum of its column: of all of it, or since the last subtotal. */
  const addsUp = (cells: Cell[], { at, read }: Field): boolean => {
    const total = read(cells[at]);
    const sumOf = (part: number[]): number =>
      part.reduce((sum, row) => sum + (Number(read(sheet.rows[row][at])) || 0), 0);
    return (
      typeof total === 'number' &&
      [rows, rows.slice(sinceTotal)].some((part) => Math.abs(sumOf(part) - total) < 0.01)
    );
  };

  const kindOf = (cells: Cell[], row: number): 'data' | 'total' | 'doubtful total' | 'note' => {
    const label = cells.find(startsAsTotal);
    const isNamed = ids.some(({ at }) => isFilled(cells[at]) && cells[at] !== label && !isDash(cells[at]));
    if (isNamed && row <= last) return 'data';
    const filled = fields.filter(({ at }) => isFilled(cells[at]));
    const isComplete = fields.every((field) => !field.column.required || filled.includes(field));
    if (label !== undefined && !isNamed) {
      if (!isComplete) return 'total';
      // A point may be called Total, so where the row would do as data, only its sum tells.
      if (isTotalLabel(label) && filled.some((field) => addsUp(cells, field))) return 'total';
      return isTotalLabel(label) && row === last ? 'doubtful total' : 'data';
    }
    if (filled.length === 0) return 'note';
    if (row >= last && rows.length > 1 && filled.every((field) => addsUp(cells, field))) return 'total';
    // A lone text, such as a signature, that a gap parts from the table.
    const isApart = row > last && rows.length > 0 && rows.at(-1) !== row - 1;
    return isApart && !isComplete && typeof cells[filled[0].at] === 'string' ? 'note' : 'data';
  };

  for (let row = first; row < sheet.rows.length; row++) {
    const cells = sheet.rows[row];
    if (!cells.some(isFilled) || fields.every(({ at }) => cells[at] === names[at])) continue;
    const kind = kindOf(cells, row);
    if (kind === 'data') rows.push(row);
    else if (kind === 'total') sinceTotal = rows.length;
    else if (kind === 'note') {
      const message = `${placeOf(sheet, row)} is passed over: it holds a note, and no data.`;
      findings.warnings.push({ code: 'row-passed-over', message });
    } else {
      const at = cells.findIndex(isTotalLabel);
      const message = `${quote(String(cells[at]))} looks like a totals row, but it is not the sum of the rows above. Remove it, or if it is a name, move it up.`;
      findings.mistakes.push({ path: '', place: placeOf(sheet, row, at), message });
    }
  }
  return rows;
}
