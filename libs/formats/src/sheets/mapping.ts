import { BadInputError, describeValue, type InputMistake, pointerTo, quote } from '#contract';
import type { ColumnChoice, ColumnMapping, SheetChoices } from './reading.js';
import { type Cell, columnLetters, keyOf, listed, type Sheet } from './sheet.js';

export const IGNORE = 'ignore';

const MOST_ENTRIES = 1_000;

/** Gives the value in its plain form. */
type Check = (value: unknown, path: string, fault: (path: string, message: string) => void) => unknown;

const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const holding =
  (what: string, fits: (value: unknown) => boolean): Check =>
  (value, path, fault) =>
    fits(value) ? value : fault(path, `must be ${what}, not ${describeValue(value)}`);

const byName =
  (checkOf: (name: string) => Check): Check =>
  (value, path, fault) => {
    if (!isObject(value)) return fault(path, `must be an object, not ${describeValue(value)}`);
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    if (entries.length > MOST_ENTRIES) return fault(path, `must have at most ${MOST_ENTRIES} entries`);
    return Object.fromEntries(
      entries.map(([name, item]) => [name, checkOf(name)(item, pointerTo(path, name), fault)]),
    );
  };

const shaped = (checks: Record<string, Check>): Check =>
  byName((name) =>
    Object.hasOwn(checks, name)
      ? checks[name]
      : (_value, path, fault) => fault(path, `is not known here. Use ${listed(Object.keys(checks), 'or')}`),
  );

const text = holding('text', (value) => typeof value === 'string');
const planOrSkip = holding('"plan" or "skip"', (value) => value === 'plan' || value === 'skip');
const cellValue = holding('text or a number', (value) => ['string', 'number'].includes(typeof value));
const cellValues: Check = (value, path, fault) =>
  [value].flat().map((item) => String(cellValue(item, path, fault)));
const column: Check = (value, path, fault) =>
  (isObject(value) ? shaped({ field: text, unit: text }) : text)(value, path, fault);

const OF_ANY_SHEET = {
  columns: byName(() => column),
  only: byName(() => cellValues),
  except: byName(() => cellValues),
  hiddenRows: planOrSkip,
  struckRows: planOrSkip,
};
const OF_ONE_SHEET = shaped({
  list: text,
  headerRow: holding('a row number, from 1', (value) => Number.isInteger(value) && Number(value) >= 1),
  ...OF_ANY_SHEET,
});
const MAPPING = shaped({ sheets: byName(() => OF_ONE_SHEET), ...OF_ANY_SHEET, encoding: text });

/** @throws BadInputError with every mistake in the mapping's form. */
export function checkMapping(raw: unknown, source = 'columns'): ColumnMapping {
  const mistakes: InputMistake[] = [];
  const mapping = MAPPING(raw, '', (path, message) =>
    mistakes.push({ path: '', place: [source, path].filter(Boolean).join(', '), message }),
  );
  if (mistakes.length > 0) throw new BadInputError(mistakes);
  return mapping as ColumnMapping;
}

/** A daily export has the date in its name, so `*` stands for any text. */
export function namesSheet(pattern: string, { name, label }: Sheet): boolean {
  const [first, ...parts] = pattern.toLowerCase().split('*');
  return [name, label].some((given) => {
    const text = given.toLowerCase();
    if (parts.length === 0) return text === first;
    let at = text.startsWith(first) ? first.length : -1;
    for (const part of parts.slice(0, -1))
      at = at >= 0 && text.includes(part, at) ? text.indexOf(part, at) + part.length : -1;
    return at >= 0 && text.slice(at).endsWith(parts.at(-1)!);
  });
}

/** What a mapping says of one sheet. Its later entries win. */
export function choicesFor(sheet: Sheet, { sheets = {}, ...ofAll }: ColumnMapping): SheetChoices {
  return Object.entries(sheets).reduce<SheetChoices>(
    (merged, [pattern, own]) =>
      namesSheet(pattern, sheet)
        ? {
            ...merged,
            ...own,
            columns: { ...merged.columns, ...own.columns },
            only: { ...merged.only, ...own.only },
            except: { ...merged.except, ...own.except },
          }
        : merged,
    ofAll,
  );
}

const headerKey = (name: Cell): string => keyOf(String(name)) || String(name);

export const namesColumn = (key: string, name: Cell, at: number): boolean =>
  (name !== undefined && headerKey(key) === headerKey(name)) ||
  key.toLowerCase() === `column ${columnLetters(at).toLowerCase()}`;

/** What the user has settled about a column. */
export function choiceOf({ choices }: Sheet, name: Cell, at: number): Exclude<ColumnChoice, string> {
  const choice = Object.entries(choices?.columns ?? {}).findLast(([key]) => namesColumn(key, name, at))?.[1];
  return typeof choice === 'string' ? { field: choice } : (choice ?? {});
}

/** The end of a question about a column: the line of a mapping that answers it. */
export const settleWith = (name: Cell, at: number, choice: ColumnChoice): string =>
  `in --columns: {"columns": {${quote(typeof name === 'string' ? name : `column ${columnLetters(at)}`)}: ${JSON.stringify(choice).replace(/":|",/g, '$& ')}}}`;
