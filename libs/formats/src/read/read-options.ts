import { BadInputError, parseJson, quote } from '#contract';
import type { ColumnMapping } from '../sheets/reading.js';
import { type DayFile, holdLimit, mistakesOf, refuse } from '../sheets/day-file.js';
import { decodeText } from './decode-text.js';

export interface ReadOptions {
  /** Settles columns, units and rows. */
  columns?: ColumnMapping;
  /** The day to take from files that hold several, such as `2026-12-21`. */
  date?: string;
  /** What messages call the files together. */
  source?: string;
}

const MOST_MAPPING_BYTES = 1 << 20;

export async function checkOptions({
  columns,
  date,
}: ReadOptions): Promise<{ columns: ColumnMapping; date?: string }> {
  const checked = columns === undefined ? {} : (await import('../sheets/mapping.js')).checkMapping(columns);
  if (date === undefined) return { columns: checked };
  const { readDateOption } = await import('../sheets/cells/dates.js');
  return {
    columns: checked,
    date:
      readDateOption(String(date)) ??
      refuse('date', `${quote(String(date))} is not clear as a date. Write it as 2026-12-21.`),
  };
}

/** The mapping in a JSON file. @throws BadInputError with every mistake in it. */
export async function readMapping(file: DayFile): Promise<ColumnMapping> {
  holdLimit(file.name, file.bytes.length, 'bytes', MOST_MAPPING_BYTES);
  const [text, { checkMapping }] = await Promise.all([decodeText(file), import('../sheets/mapping.js')]);
  let raw: unknown;
  const mistakes = mistakesOf(() => (raw = parseJson(text)));
  if (mistakes.length > 0)
    throw new BadInputError(mistakes.map((mistake) => ({ ...mistake, place: file.name })));
  return checkMapping(raw, file.name);
}
