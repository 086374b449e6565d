import type { CellStyle, WriteSheet } from 'hucre/xlsx';
import {
  BadInputError,
  clockToMinutes,
  type DistanceTable,
  type PeriodInput,
  type PlanRequest,
} from '#contract';
import { FILE_LIMITS } from '../sheets/day-file.js';
import { isQuantity } from '../sheets/cells/units.js';
import { type Column, COLUMNS, type ListName } from '../sheets/columns.js';
import type { Leg } from '../sheets/grids/legs.js';
import { NO_LIMIT, SETTINGS } from '../sheets/rules.js';
import { type Format, type Table, tabulate, type Value } from './table.js';
import {
  fill,
  FONT,
  FORMAT_STYLES,
  headerStyle,
  LINE_HEIGHT,
  MUTED,
  packWorkbook,
  RULE,
  stored,
  widthOf,
  Worksheet,
} from './worksheet.js';

const LEAST_WIDTH = 18;
/** Empty rows that are formatted already, so that a new `007` stays text and `26:00` a time. */
const SPARE_ROWS = 200;
/** Past this, the sheet would unpack to more than Ringhaul reads. */
const MOST_LEGS = Math.floor(FILE_LIMITS.unpackedBytes / 220);

const HELP: CellStyle = {
  font: { ...FONT, size: 8, italic: true, color: MUTED },
  fill: fill('F4F6F9'),
  border: { right: RULE },
  alignment: { wrapText: true, vertical: 'top', horizontal: 'left', indent: 1 },
};

/** Those that nearly every day needs come first. */
const SHEETS = [
  'orders',
  'supplies',
  'demands',
  'fleets',
  'points',
  'cargoes',
  'distances',
  'removals',
  'tips',
  'trucks',
  'changeovers',
] as const;

const formatOf = ({ kind }: Column): Format =>
  isQuantity(kind) ? 'number' : kind === 'clock' ? 'time' : 'text';

/** A day as a workbook to fill in, with a line of help above each column. It reads back as the same day. */
export function dayWorkbook(request: PlanRequest): Promise<Uint8Array> {
  if (request.replan)
    throw new BadInputError([
      { path: '/replan', message: 'A workbook holds a day, but no replan. Save it as .json.' },
    ]);
  const lists = SHEETS.map((name) =>
    listSheet(name, name === 'distances' ? legsOf(request.distances) : (request[name] ?? [])),
  );
  return packWorkbook([...lists, rulesSheet(request)]);
}

function listSheet(name: ListName, entries: object[]): WriteSheet {
  const columns = (COLUMNS[name] as Column[]).filter(({ help }) => help);
  const table: Table = tabulate(
    entries as Record<string, unknown>[],
    columns.map((column) => [
      column.field,
      formatOf(column),
      (entry) => valueOf(entry[column.field], column),
    ]),
  );
  const sheet = new Worksheet();
  sheet.add(
    columns.map(({ help, required }) => `${required ? 'Required. ' : ''}${help}`),
    columns.map(() => HELP),
    3.5 * LINE_HEIGHT,
  );
  sheet.add(
    columns.map(({ field }) => field),
    columns.map((column) => headerStyle(formatOf(column))),
  );
  for (const row of table.rows) sheet.add(row.map((value, at) => stored(value, table.columns[at].format)));
  for (let spare = 0; spare < SPARE_ROWS; spare++) sheet.add(columns.map(() => null));
  return sheet.finish(name, {
    columns: table.columns.map(({ format }, at) => ({
      width: Math.max(LEAST_WIDTH, widthOf(table, at)),
      style: FORMAT_STYLES[format],
    })),
    freezePane: { rows: 2 },
    pageSetup: { orientation: 'landscape' },
  });
}

function valueOf(value: unknown, { kind }: Column): Value {
  if (value === null) return 'x';
  if (kind === 'periods')
    return (
      (value as PeriodInput[] | undefined)?.map(({ from, to }) => `${from}-${to}`).join(' | ') || undefined
    );
  // A fleet that may carry nothing needs a cell that is not empty.
  if (Array.isArray(value)) return value.join(' | ') || '|';
  return kind === 'clock' && typeof value === 'string' ? clockToMinutes(value) : (value as Value);
}

/** Each leg once, from the last table that has it. */
function legsOf(tables: DistanceTable[] = []): Leg[] {
  const byOrigin = new Map<string, Map<string, Leg>>();
  for (const table of tables) {
    table.from.forEach((from, line) => {
      if (!byOrigin.has(from)) byOrigin.set(from, new Map());
      table.to.forEach((to, at) => {
        byOrigin
          .get(from)!
          .set(to, { from, to, km: table.km[line][at], minutes: table.minutes?.[line][at] ?? undefined });
      });
    });
  }
  const legs = [...byOrigin.values()].flatMap((fromHere) => [...fromHere.values()]);
  if (legs.length > MOST_LEGS)
    throw new BadInputError([
      {
        path: '/distances',
        message: `${legs.length} legs are too many for a workbook. Save the day as .json.`,
      },
    ]);
  return legs;
}

function rulesSheet({ name, rules, options }: PlanRequest): WriteSheet {
  const values: Record<string, string | number | null | undefined> = { name, ...rules, ...options };
  const sheet = new Worksheet();
  sheet.add(['rule', 'value', 'help'], Array(3).fill(headerStyle('text')));
  for (const { field, help } of Object.values(SETTINGS).flat()) {
    const value = values[field] === null ? NO_LIMIT : (values[field] ?? null);
    sheet.add([field, value, help!], [FORMAT_STYLES.text, { alignment: FORMAT_STYLES.text.alignment }, HELP]);
  }
  return sheet.finish('rules', {
    columns: [{ width: 20 }, { width: 28 }, { width: 80 }],
    freezePane: { rows: 1 },
    pageSetup: { orientation: 'landscape' },
  });
}
