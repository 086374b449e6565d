import {
  listOf,
  number,
  object,
  oneOf,
  optional,
  orNull,
  type Shape,
  text,
  type TypeOf,
} from '#contract/shape';

/** What a column holds: a field, or `ignore`, with or without its unit. */
export type ColumnChoice = string | { field?: string; unit?: string };

/** What the user settles about a sheet. Columns go by their header, or as `column C`. */
export interface SheetChoices {
  /** The list that it holds, or `ignore`. */
  list?: string;
  /** Counted from 1. */
  headerRow?: number;
  columns?: Record<string, ColumnChoice>;
  /** Only rows with one of these values in a column are read. */
  only?: Record<string, string[]>;
  /** Rows with one of these values in a column are left out. */
  except?: Record<string, string[]>;
  hiddenRows?: 'plan' | 'skip';
  struckRows?: 'plan' | 'skip';
}

/** The mapping file of `--columns`. What stands at its top holds for every sheet. */
export interface ColumnMapping extends Omit<SheetChoices, 'list' | 'headerRow'> {
  encoding?: string;
  /** By the name of a sheet or file, in which `*` stands for any text. */
  sheets?: Record<string, SheetChoices>;
}

const byName = <T>(): Shape<Record<string, T>> => ({ type: 'object' });

const columnReading = object({
  letter: text,
  header: text,
  /** `null` for a column that is not used. */
  field: orNull(text),
  /** The unit that its numbers are taken in. */
  unit: optional(text),
  /** Its first cell, as it stands and as it was read. */
  sample: optional(text),
  readAs: optional(text),
});
export type ColumnReading = TypeOf<typeof columnReading>;

const sheetReading = object({
  name: text,
  label: text,
  /** `null` for a sheet that is passed over. */
  list: orNull(text),
  form: oneOf(['rows', 'grid']),
  headerRow: optional(number),
  columns: listOf(columnReading),
  /** How many rows were read. */
  rows: number,
  /** Rows are counted from 1. */
  leftOut: listOf(object({ reason: text, rows: listOf(number) })),
  /** What a column of this list may be, each with the units that it takes. */
  fields: byName<string[]>(),
});
export type SheetReading = TypeOf<typeof sheetReading>;

const dayTotals = object({
  /** The length of each list that the day has. */
  counts: byName<number>(),
  /** To haul, by cargo. */
  tonnes: listOf(object({ cargo: text, tonnes: number })),
});
export type DayTotals = TypeOf<typeof dayTotals>;

export const READING_SHAPE = object({
  sheets: listOf(sheetReading),
  /** What a sheet may hold. */
  lists: listOf(text),
  /** The days that the files hold, with the rows of each. */
  dates: listOf(object({ date: text, rows: number })),
  /** Missing if the day is refused. */
  totals: optional(dayTotals),
});
/** How a day's files were understood. */
export type Reading = TypeOf<typeof READING_SHAPE>;
