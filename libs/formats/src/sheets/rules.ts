import { quote } from '#contract';
import { isQuantity } from './cells/units.js';
import { notationAmong, numberReader, readText } from './cells/values.js';
import { type Column, column } from './columns.js';
import { isTerm, isWord } from './languages/index.js';
import { type Cell, type Findings, isFilled, keyOf, placeOf, type Sheet, Unreadable } from './sheet.js';
import { describeSheet } from './table/describe.js';
import { headerUnit } from './table/fields.js';
import { type Heading, headingReader } from './table/headings.js';
import type { Entry } from './table/list.js';
import { warnOfUnused } from './table/table.js';

export const NO_LIMIT = 'no limit';

/** What the rows of the `rules` sheet may set, by the part of the request that each belongs to. */
export const SETTINGS = {
  day: [column('name', 'text', { dayName: 3 }, 'A name for the day, shown on its reports.')],
  rules: [
    column('maxLinks', 'count', { maxLinks: 3 }, `Most lanes in one shift, or "${NO_LIMIT}". Empty: 4.`),
    column(
      'minUtilization',
      'share',
      { minUtilization: 3 },
      "Least share of a turn's km driven loaded. Empty: 0.5.",
    ),
    column(
      'belowUtilization',
      'text',
      { belowUtilization: 3 },
      'A load below that share goes out and back ("pendulum", if empty) or stays behind ("unassigned").',
    ),
    column(
      'detour',
      'share',
      { detour: 3 },
      'Road km for each straight-line km, where no distance is given. Empty: 1.3.',
    ),
    column(
      'sourcing',
      'text',
      { sourcing: 3 },
      'Which supplies and tips are used: "best" (if empty) or "nearest".',
    ),
  ],
  options: [
    column('method', 'text', { method: 3 }, '"optimal" (if empty) or "textbook".'),
    column(
      'chains',
      'text',
      { chains: 3 },
      'How chains are traced: "link-table" (if empty) or "combined-matrix".',
    ),
    column('timeLimitSec', 'seconds', { timeLimit: 3 }, 'Seconds to search for. Empty: 30.'),
    column('seed', 'count', { seed: 3 }, 'Another seed gives another search. Empty: 1.'),
    column(
      'effort',
      'count',
      { effort: 3 },
      'A work budget in place of the time limit, for plans that repeat exactly.',
    ),
  ],
} satisfies Record<string, Column[]>;

type Part = keyof typeof SETTINGS;

export interface Settings extends Record<Part, Entry> {
  /** By path into the request. */
  places: Map<string, string>;
}

const ALL = Object.values(SETTINGS).flat();
const readNames = headingReader(ALL);
const readName = (cell: Cell): Heading | undefined => readNames(cell)[0];
const isNameHeading = (cell: Cell): boolean => isTerm('rule', cell);
const isValueHeading = (cell: Cell): boolean => isTerm('value', cell);
const isHelpHeading = (cell: Cell): boolean => keyOf(String(cell)) === 'help';

export function readSettings(sheet: Sheet, findings: Findings): Settings {
  const settings: Settings = { day: {}, rules: {}, options: {}, places: new Map() };
  const { first, nameAt, valueAt } = findLayout(sheet, findings);
  const around = notationAmong(sheet, () => sheet.rows.map((cells) => cells[valueAt]));

  const firstRule = sheet.rows.findIndex((cells) => readName(cells[nameAt]));

  for (let row = first; row < sheet.rows.length; row++) {
    const cells = sheet.rows[row];
    const [name, cell] = [cells[nameAt], cells[valueAt]];
    const place = placeOf(sheet, row, valueAt);
    const heading = readName(name);
    // Words alone are a title, but `maxLinks 4` in one cell is a rule that would be lost.
    const isTitle =
      !heading &&
      !isFilled(cell) &&
      (!/\d/.test(String(name)) || (row < firstRule && !readName(String(name).split(/[\s:=]/)[0])));
    if (isTitle) continue;
    if (!heading) {
      findings.mistakes.push({
        path: '/rules',
        place: placeOf(sheet, row, nameAt),
        message: `${typeof name === 'string' ? quote(name) : 'This'} is not a rule. A rule has its name in one cell and its value in the next. The names are ${ALL.map(({ field }) => field).join(', ')}.`,
      });
      continue;
    }
    const { field, kind } = heading.column;
    const part = (Object.keys(SETTINGS) as Part[]).find((name) => SETTINGS[name].includes(heading.column))!;
    const path = part === 'day' ? `/${field}` : `/${part}/${field}`;
    const unit = headerUnit(heading.column, heading.remark);
    let value: Entry[string] | Unreadable;
    if (settings.places.has(path))
      value = new Unreadable(`${field} is already set at ${settings.places.get(path)}.`);
    else if (unit instanceof Unreadable) value = unit;
    else if (isCutAtComma(sheet, cell, cells[valueAt + 1]))
      value = new Unreadable('A comma cuts this number in two. Write it with a point.');
    else if (field === 'maxLinks' && isWord('noLimit', cell)) value = null;
    else value = isQuantity(kind) ? numberReader(kind, around)(cell, unit) : readText(cell);

    if (value instanceof Unreadable) findings.mistakes.push({ path, place, message: value.cause });
    else if (value !== undefined)
      settings[part][field] = part !== 'day' && typeof value === 'string' ? keyword(value) : value;
    settings.places.set(path, place);
  }
  findings.readings.set(sheet.label, describeSheet(sheet, 'rules', 'rows', settings.places.size));
  return settings;
}

const isCutAtComma = ({ separator }: Sheet, ...halves: Cell[]): boolean =>
  separator === ',' && halves.every((half) => typeof half === 'string' && /^\d+$/.test(half));

const keyword = (text: string): string => text.toLowerCase().replace(/[\s_]+/g, '-');

/** The header is optional. Without one, the first rule shows where the names stand. */
function findLayout(sheet: Sheet, findings: Findings): { first: number; nameAt: number; valueAt: number } {
  const top = sheet.rows.findIndex((cells) => cells.some(isValueHeading) && cells.some(isNameHeading));
  if (top >= 0) {
    const names = sheet.rows[top];
    const [nameAt, valueAt] = [names.findIndex(isNameHeading), names.findIndex(isValueHeading)];
    const extra = names.flatMap((name, at) =>
      isFilled(name) && at !== nameAt && at !== valueAt && !isHelpHeading(name) ? [at] : [],
    );
    warnOfUnused(sheet, names, extra, findings);
    return { first: top + 1, nameAt, valueAt };
  }
  const named = sheet.rows.find((cells) => cells.some(readName)) ?? [];
  const nameAt = Math.max(0, named.findIndex(readName));
  if (named.filter(readName).length > 1) {
    const place = placeOf(sheet, sheet.rows.indexOf(named));
    findings.mistakes.push({
      path: '/rules',
      place,
      message: 'Give each rule a row of its own: its name, then its value.',
    });
    return { first: sheet.rows.length, nameAt, valueAt: nameAt + 1 };
  }
  return { first: 0, nameAt, valueAt: nameAt + 1 };
}
