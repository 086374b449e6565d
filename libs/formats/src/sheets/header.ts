import type { Column } from './columns.js';
import { type Cell, isFilled, keyOf, oneOf, type Sheet } from './sheet.js';
import { factorOf } from './units.js';

/** A cell that names a column. */
export interface Heading {
  column: Column;
  /** What stands after the name, as in `Weight (kg)` or `Вес, т`. */
  remark?: string;
  /** Of two headings for one field, the higher is meant. */
  weight: number;
}

export interface Header {
  row: number;
  /** By the sheet's columns. */
  headings: (Heading | undefined)[];
}

/** How many filled rows may stand above the header. */
const MOST_TITLE_ROWS = 50;
const LONGEST_HEADING = 200;

const REMARKS = [/^(.+?)\s*[([](.*)[)\]]$/s, /^(.+?),\s*(.+)$/s];
const LAST_WORD = /^(.+?)[\s_]+((?:in |в )?[^\s_]+)$/s;

/** These count as much as the field names, so `Тонн` beside `Количество` leaves no doubt. */
const isPlainRussian = oneOf('откуда, куда, груз, тонн, пункт, км');

/** Makes the function that tells which of `columns` a cell names. */
export function headingReader(columns: readonly Column[]): (cell: Cell) => Heading | undefined {
  const byKey = new Map<string, Heading>();
  for (const column of columns)
    for (const alias of column.aliases.split(','))
      byKey.set(keyOf(alias), { column, weight: isPlainRussian(alias) ? 4 : 3 });
  for (const column of columns) byKey.set(keyOf(column.field), { column, weight: 4 });

  return (cell) => {
    if (typeof cell !== 'string' || cell.length > LONGEST_HEADING) return undefined;
    const whole = byKey.get(keyOf(cell));
    if (whole) return whole;
    for (const pattern of [...REMARKS, LAST_WORD]) {
      const [, name = '', remark] = pattern.exec(cell) ?? [];
      const named = byKey.get(keyOf(name));
      if (named && factorOf(named.column.kind, remark) !== undefined) return { ...named, remark };
      if (named && pattern !== LAST_WORD) return { ...named, remark, weight: 1 };
    }
    return undefined;
  };
}

/** The row near the top that names the most columns. Titles and notes above it are passed over. */
export function findHeader({ rows }: Pick<Sheet, 'rows'>, columns: readonly Column[]): Header | undefined {
  const readHeading = headingReader(columns);
  let best: Header | undefined;
  let bestScore = 0;
  for (let row = 0, seen = 0; row < rows.length && seen <= MOST_TITLE_ROWS; row++) {
    if (!rows[row].some(isFilled)) continue;
    seen++;
    const headings = rows[row].map(readHeading);
    const weights = new Map(headings.map((heading) => [heading?.column, heading?.weight ?? 0]));
    const score = [...weights.values()].reduce((sum, weight) => sum + weight, 0);
    if (score > bestScore) [best, bestScore] = [{ row, headings }, score];
  }
  return best;
}

export const hasField = (header: Header | undefined, field: string): boolean =>
  header?.headings.some((heading) => heading?.column.field === field) ?? false;
