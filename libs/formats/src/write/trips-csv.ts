import Papa from 'papaparse';
import { minutesToClock } from '#contract';
import type { PlanView } from '../view/plan-view.js';
import { routesTable, tripsTable } from './plan-tables.js';
import type { Format, Value } from './table.js';

/** Without it, Excel reads UTF-8 as the local code page. A `sep=` line would undo it, so there is none. */
const BYTE_ORDER_MARK = '\ufeff';
const FORMULA_START = /^\s*[=+\-@]|^[\t\r]/;

/** The trips, or on a day with no fleets the routes' links. */
export function tripsCsv(view: PlanView, decimalComma: boolean): string {
  const { columns, rows } = view.hasFleets ? tripsTable(view) : routesTable(view);
  const cell = (value: Value, format: Format): Value => {
    if (typeof value !== 'number') return value;
    if (format === 'time') return minutesToClock(value);
    return decimalComma ? String(value).replace('.', ',') : value;
  };
  const isShown = (_: unknown, at: number): boolean => columns[at].format !== 'hidden';
  const lines = [
    columns.map(({ title }) => title),
    ...rows.map((row) => row.map((value, at) => cell(value, columns[at].format))),
  ];
  const text = Papa.unparse(
    lines.map((line) => line.filter(isShown)),
    {
      delimiter: decimalComma ? ';' : ',',
      newline: '\r\n',
      escapeFormulae: FORMULA_START,
      // Whichever of them Excel splits at, a name stays whole.
      quotes: (value) => typeof value === 'string' && /[;\t]/.test(value),
    },
  );
  return `${BYTE_ORDER_MARK}${text}\r\n`;
}
