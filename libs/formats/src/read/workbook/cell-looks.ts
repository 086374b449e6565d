import { unitsCalled } from '../../sheets/languages/index.js';
import { type Cell, type Sheet, tidy, Unreadable } from '../../sheets/sheet.js';

const PADDED = /^(00+)(?:\.(0+))?$/;
/** Text in quotes, a letter after a backslash, a currency in brackets, or a bare sign of one. */
const LITERAL = /[_*].|"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|([$€£₽]|[^\0-\x7f])/g;

const MERGED_NUMBER = new Unreadable(
  'This cell is merged with the one above, so it is not clear whether the number is for each row or for all. Give each row its own.',
);

export const isPadding = (format: string): boolean => PADDED.test(format);

/** The unit that a number format such as `#,##0" kg"` shows. */
export function unitShown(format: string): string | undefined {
  const literals = [...format.split(';')[0].matchAll(LITERAL)].map((match) => match.slice(1).join(''));
  const text = tidy(literals.join(''));
  return text && unitsCalled(text).length > 0 ? text : undefined;
}

export interface Look {
  format?: string;
  isStruck?: boolean;
}

const unitsByFormat = new Map<string, string | undefined>();
const MOST_FORMATS_KEPT = 1000;

/** Notes what a cell's style adds to its value. */
export function applyLook(sheet: Sheet, row: number, column: number, { format, isStruck }: Look): void {
  const value = sheet.rows[row][column];
  if (isStruck && value !== undefined) {
    sheet.struck ??= new Map();
    sheet.struck.set(row, (sheet.struck.get(row) ?? new Set<number>()).add(column));
  }
  if (typeof value !== 'number' || !format) return;
  sheet.rows[row][column] = asShown(value, format);
  if (unitsByFormat.size > MOST_FORMATS_KEPT) unitsByFormat.clear();
  if (!unitsByFormat.has(format)) unitsByFormat.set(format, unitShown(format));
  const unit = unitsByFormat.get(format);
  if (unit) (sheet.formatUnits ??= new Map()).set(`${row},${column}`, unit);
}

/** An id that shows as `007`, or a time as `07.30`, is what the user sees and means. */
function asShown(value: number, format: string): Cell {
  const [, whole, decimals = ''] = PADDED.exec(format) ?? [];
  if (whole === undefined || value < 0) return value;
  const text = value.toFixed(decimals.length).padStart(format.length, '0');
  return Number(text) === value ? text : value;
}

export interface Merge {
  startRow: number;
  endRow: number;
  startCol: number;
}

/** A name that is merged down several rows belongs to each of them. */
export function fillMerges({ rows, struck }: Sheet, merges: Merge[]): void {
  for (const { startRow, endRow, startCol } of merges) {
    const top = rows[startRow]?.[startCol];
    for (
      let row = startRow + 1;
      row <= endRow && row < rows.length && rows[row][startCol] === undefined;
      row++
    ) {
      rows[row][startCol] = typeof top === 'number' ? MERGED_NUMBER : top;
      // The name stays as it is for the other rows when one of them is struck out.
      struck?.get(row)?.add(startCol);
    }
  }
}

/** Text of which a part is struck out, as when a name is corrected, is the rest. */
export function withoutStruck(runs: { text: string; isStruck?: boolean }[]): {
  text?: string;
  isStruck: boolean;
} {
  const joined = (some: typeof runs): string | undefined => tidy(some.map(({ text }) => text).join(''));
  const kept = joined(runs.filter(({ isStruck }) => !isStruck));
  return { text: kept ?? joined(runs), isStruck: kept === undefined };
}
