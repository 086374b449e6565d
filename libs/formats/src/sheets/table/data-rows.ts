import { quote } from '#contract';
import { readMoment } from '../cells/dates.js';
import { isQuantity } from '../cells/units.js';
import { isDash, shown } from '../cells/values.js';
import { patternOf } from '../languages/index.js';
import { ask, type Cell, type Findings, isFilled, placeOf, placeOfRows, say, type Sheet } from '../sheet.js';
import { isNumber, numbersColumns } from './evidence.js';
import type { Field } from './fields.js';
import type { Header } from './header.js';

const TOTAL = patternOf('total');
const TOTAL_ALONE = new RegExp(`^${TOTAL} ?:?$`, 'i');
const TOTAL_FIRST = new RegExp(`^${TOTAL}($|[ :,(])`, 'i');
/** As Excel labels the subtotals that it makes: `Quarry Total`. */
const TOTAL_LAST = new RegExp(` ${TOTAL}:?$`, 'i');

export const isTotalLabel = (cell: Cell): cell is string =>
  typeof cell === 'string' && TOTAL_ALONE.test(cell);

const mayLabelTotal = (cell: Cell): cell is string =>
  typeof cell === 'string' &&
  cell.length > 3 &&
  (TOTAL_FIRST.test(cell) || (cell.includes(' ') && TOTAL_LAST.test(cell)));

const REASONS = {
  total: 'a total',
  note: 'a note',
  header: 'the header again',
  numbers: 'the numbers of the columns',
  date: 'the date of the rows below',
} as const;

type RowKind = keyof typeof REASONS | 'data' | 'doubtful total';

export interface Body {
  /** The rows that hold data. */
  rows: number[];
  /** The others, by the reason. */
  leftOut: Map<string, number[]>;
  /** Rows that hold a date alone, as a heading for those below. */
  dateRows: Map<number, Cell>;
}

/** The sums of each column over the rows so far. They are added up only when a row may be a total. */
class Sums {
  private readonly running = new Map<Field, number[]>();
  /** How many rows stood above each of the last totals. */
  private marks = [0];

  constructor(private readonly rows: number[]) {}

  markTotal(): void {
    this.marks = [0, ...this.marks.slice(1).slice(-50), this.rows.length];
  }

  /** Whether a row's cell is the sum of its column: of all of it, or since an earlier total. */
  addsUp(row: number, field: Field): boolean {
    if (!isQuantity(field.column.kind) || this.rows.length === 0) return false;
    const sums = this.running.get(field) ?? [0];
    this.running.set(field, sums);
    while (sums.length <= this.rows.length)
      sums.push(sums.at(-1)! + (Number(field.read(this.rows[sums.length - 1])) || 0));
    const total = Number(field.read(row));
    return this.marks.some(
      (mark) => mark < this.rows.length && Math.abs(sums.at(-1)! - sums[mark] - total) < 0.01,
    );
  }
}

/** Parts the data from `first` on from empty rows, repeated headers, totals, and notes under the table. */
export function dataRows(
  sheet: Sheet,
  header: Header,
  first: number,
  fields: Field[],
  findings: Findings,
): Body {
  const names = sheet.rows[header.row] ?? [];
  const ids = fields.filter(({ column }) => column.required && !isQuantity(column.kind));
  const amounts = fields.filter(({ column }) => column.kind === 'amount');
  const last = sheet.rows.findLastIndex((cells) => cells.filter(isFilled).length > 1);
  const { rows, leftOut, dateRows }: Body = { rows: [], leftOut: new Map(), dateRows: new Map() };
  const sums = new Sums(rows);
  const numbering = numberingOf(sheet, first, ids, findings);
  const isHeading = (cells: Cell[]): boolean => {
    const [cell, other] = cells.filter(isFilled);
    return other === undefined && amounts.length > 0 && dateIn(cell) !== undefined;
  };

  const kindOf = (cells: Cell[], row: number): RowKind => {
    if (fields.every(({ at }) => cells[at] === names[at])) return 'header';
    if (numbering && cells.join() === numbering) return 'numbers';
    const label = cells.find(mayLabelTotal);
    const isNamed = ids.some(({ at }) => isFilled(cells[at]) && cells[at] !== label && !isDash(cells[at]));
    const above = sheet.rows[rows.at(-1) ?? -1] ?? [];
    const namesGroup =
      label !== undefined &&
      TOTAL_LAST.test(label) &&
      above.some((cell) => shown(cell) === label.replace(TOTAL_LAST, ''));
    if (label !== undefined && isNamed) {
      // A subtotal may repeat its lane. A point or a customer may be called Total too, so only the sum tells.
      const repeatsLane = ids.every(
        ({ at }) => cells[at] === above[at] || cells[at] === undefined || (namesGroup && cells[at] === label),
      );
      const isSum = repeatsLane && amounts.some((field) => sums.addsUp(row, field));
      const isLabel = namesGroup || isTotalLabel(label) || ids.some(({ at }) => cells[at] === undefined);
      if (isSum && isLabel && !above.includes(label)) return 'total';
    }
    if (isNamed && row <= last && (amounts.length === 0 || !isHeading(cells))) return 'data';
    if (row < last && isHeading(cells)) return 'date';

    const filled = fields.filter(({ at }) => isFilled(cells[at]));
    const isComplete = [...amounts, ...fields.filter(({ column }) => column.required)].every((field) =>
      filled.includes(field),
    );
    const addsUp = (field: Field): boolean => sums.addsUp(row, field);
    if (label !== undefined && !isNamed) {
      if (!isComplete) return 'total';
      if ((isTotalLabel(label) || namesGroup || /^\S+ (по|for|de|für)\s/i.test(label)) && filled.some(addsUp))
        return 'total';
      return isTotalLabel(label) && row === last ? 'doubtful total' : 'data';
    }
    if (filled.length === 0) return 'note';
    const isNameless =
      !isNamed && filled.every(({ column }) => column.kind === 'amount' || column.kind === 'km');
    if (rows.length > 1 && (row >= last ? filled.every(addsUp) : isNameless && amounts.some(addsUp)))
      return 'total';
    // A lone text, such as a signature, that a gap parts from the table.
    const isApart = row > last && rows.length > 0 && rows.at(-1) !== row - 1;
    return isApart && !isComplete && typeof cells[filled[0].at] === 'string' ? 'note' : 'data';
  };

  for (let row = first; row < sheet.rows.length; row++) {
    const cells = sheet.rows[row];
    if (!cells.some(isFilled)) continue;
    const kind = kindOf(cells, row);
    if (kind === 'data') rows.push(row);
    else if (kind === 'doubtful total') {
      const at = cells.findIndex(isTotalLabel);
      const message = `${quote(String(cells[at]))} looks like a totals row, but it is not the sum of the rows above. Remove it, or if it is a name, move it up.`;
      ask(findings, placeOf(sheet, row, at), message);
    } else {
      if (!leftOut.has(REASONS[kind])) leftOut.set(REASONS[kind], []);
      leftOut.get(REASONS[kind])!.push(row);
      if (kind === 'total') sums.markTotal();
      if (kind === 'date') dateRows.set(row, dateIn(cells.find(isFilled)));
      if (kind === 'note') {
        const message = `${placeOf(sheet, row)} is passed over: it holds a note, and no data.`;
        findings.warnings.push({ code: 'row-passed-over', message });
      }
    }
  }
  // The first day's heading may stand above the header.
  const top = sheet.rows.slice(0, header.row).findLastIndex(isHeading);
  if (dateRows.size > 0 && top >= 0) dateRows.set(top, dateIn(sheet.rows[top].find(isFilled)));
  return { rows, leftOut, dateRows };
}

/** The date that a heading such as `Date: 21.12.2026` gives. */
function dateIn(cell: Cell): Cell {
  const dated = typeof cell === 'string' ? cell.replace(/^\p{L}+: ?|:$/gu, '') : cell;
  return !isNumber(dated) && readMoment(dated, true).date ? dated : undefined;
}

/** The row that numbers the columns, as text. Where points go by numbers, it may as well be data. */
function numberingOf(sheet: Sheet, first: number, ids: Field[], findings: Findings): string | undefined {
  const [cells, next] = sheet.rows.slice(first, first + 10).filter((each) => each.some(isFilled));
  if (!cells || !next || !numbersColumns(cells)) return undefined;
  const place = placeOfRows(sheet, [sheet.rows.indexOf(cells)]);
  if (ids.every(({ at }) => isNumber(next[at]) || String(next[at]).length === 1)) {
    const message =
      'It is read as data, since the rows below have such short names too. If it only numbers the columns, remove it.';
    say(findings, 'row-assumed', place, message);
    return undefined;
  }
  say(findings, 'row-passed-over', place, 'It numbers the columns, and is passed over.');
  return cells.join();
}
