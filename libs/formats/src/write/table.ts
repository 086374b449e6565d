/** `time` is minutes from midnight. `hidden` is text that only Ringhaul reads, when it gets the workbook back. */
export type Format =
  'text' | 'note' | 'whole' | 'decimal' | 'number' | 'percent' | 'time' | 'money' | 'hidden';

export type Value = string | number | undefined;

export interface TableColumn {
  title: string;
  format: Format;
}

/** Rows for a sheet or a CSV file, with no styling yet. */
export interface Table {
  columns: TableColumn[];
  rows: Value[][];
}

export type ColumnOf<Row> = [title: string, format: Format, valueOf: (row: Row) => Value];

export function tabulate<Row>(rows: readonly Row[], columns: (ColumnOf<Row> | false)[]): Table {
  const shown = columns.filter((column) => column !== false);
  return {
    columns: shown.map(([title, format]) => ({ title, format })),
    rows: rows.map((row) => shown.map(([, , valueOf]) => valueOf(row))),
  };
}

/** To the metre or the kilogram. A leg with no road has no length to show. */
export const thousandths = (value: number): number | undefined =>
  Number.isFinite(value) ? Math.round(value * 1000) / 1000 : undefined;
