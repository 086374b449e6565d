import { quote } from '#contract';
import { readMoment } from '../cells/dates.js';
import { shown } from '../cells/values.js';
import { isJobList } from '../columns.js';
import { isWord, type Word } from '../languages/index.js';
import { choiceOf, namesColumn } from '../mapping.js';
import {
  ask,
  type Cell,
  type Findings,
  isFilled,
  keyOf,
  listed,
  placeOf,
  placeOfRows,
  say,
  Unreadable,
} from '../sheet.js';
import { leaveOut, type Table } from './table.js';

/** Takes out the rows that are no part of any day: filtered, struck out, cancelled, or of nothing. */
export function filterRows(table: Table, findings: Findings): void {
  const settled = byValues(table, findings);
  byStrikes(table, findings);
  byFlags(table, settled, findings);
  byStatus(table, settled, findings);
  if (isJobList(table.name)) byNotes(table, settled, findings);
  if (table.name === 'orders') {
    const amount = table.fields.get('tonnes')!;
    const ofNothing = table.rows.filter((row) => amount.read(row)?.valueOf() === 0);
    leaveOut(table, ofNothing, '0 t to haul', findings);
  }
  byHiding(table, findings);
}

/** As `filterRows`, for a list in which a status is news and no reason to leave a row out. */
export function filterByLooks(table: Table, findings: Findings): void {
  byValues(table, findings);
  byStrikes(table, findings);
  byHiding(table, findings);
}

const valueKey = (text: string): string => keyOf(text) || text.trim();

/** Applies `only` and `except`, and gives the columns that they speak of. */
function byValues(table: Table, findings: Findings): Set<number> {
  const { sheet, header } = table;
  const settled = new Set<number>();
  for (const filter of ['only', 'except'] as const)
    for (const [key, values] of Object.entries(sheet.choices?.[filter] ?? {})) {
      const at = header.names.findIndex((name, column) => namesColumn(key, name, column));
      if (at < 0) continue;
      settled.add(at);
      const keys = new Set(values.map(valueKey));
      const gone = table.rows.filter(
        (row) => keys.has(valueKey(shown(sheet.rows[row][at]))) !== (filter === 'only'),
      );
      leaveOut(
        table,
        gone,
        `${quote(key)} is ${filter === 'only' ? 'not ' : ''}${listed(values.map(quote), 'or')}`,
        findings,
      );
    }
  return settled;
}

function byStrikes(table: Table, findings: Findings): void {
  const { sheet, fields } = table;
  const choice = sheet.choices?.struckRows;
  if (!sheet.struck?.size || choice === 'plan') return;
  const gone = table.rows.filter((row) => {
    const columns = sheet.struck!.get(row);
    const filled = columns ? [...fields.values()].filter(({ at }) => isFilled(sheet.rows[row][at])) : [];
    const struck = filled.find(({ at }) => columns!.has(at));
    if (!struck) return false;
    if (choice === 'skip' || filled.every(({ at, column }) => !column.required || columns!.has(at)))
      return true;
    const message = `This cell is struck out, and others of its row are not. Clear the cell or strike the whole row, or say which is meant in --columns: {"struckRows": "skip"} or "plan".`;
    ask(findings, placeOf(sheet, row, struck.at), message);
    return false;
  });
  leaveOut(
    table,
    gone,
    'struck out',
    findings,
    choice ? '' : 'To plan such rows, say in --columns: {"struckRows": "plan"}',
  );
}

/** A filter hides rows for a moment's look as often as for good, so they count unless the user says otherwise. */
function byHiding(table: Table, findings: Findings): void {
  const { sheet } = table;
  const hidden = table.rows.filter((row) => sheet.hiddenRows?.has(row));
  if (sheet.choices?.hiddenRows === 'skip') leaveOut(table, hidden, 'hidden', findings);
  else if (hidden.length > 0 && !sheet.choices?.hiddenRows) {
    const message = `${hidden.length > 1 ? 'They are' : 'It is'} hidden, and planned all the same. To leave hidden rows out, say in --columns: {"hiddenRows": "skip"}`;
    say(findings, 'hidden-rows', placeOfRows(sheet, hidden), message);
  }
}

function byFlags(table: Table, settled: Set<number>, findings: Findings): void {
  for (const [field, leaves, reason] of [
    ['cancelled', true, 'cancelled'],
    ['active', false, 'not active'],
  ] as const) {
    const flag = table.fields.get(field);
    if (!flag || settled.has(flag.at)) continue;
    const gone = table.rows.filter((row) => {
      const cell = table.sheet.rows[row][flag.at];
      // Such a column may hold the day of the cancellation.
      if (leaves && (stateOf(cell) === 'cancelled' || readMoment(cell).date)) return true;
      const value = flag.read(row);
      if (value instanceof Unreadable) ask(findings, placeOf(table.sheet, row, flag.at), value.cause);
      return value === leaves;
    });
    leaveOut(table, gone, reason, findings);
  }
}

const STATES = ['cancelled', 'held', 'done', 'open'] satisfies Word[];
const wordsIn = (text: string): string[] => text.match(/\p{L}+/gu) ?? [];

/** By the whole text, or by its first word, as in `Cancelled by the customer`. */
export function stateOf(cell: Cell): (typeof STATES)[number] | undefined {
  if (typeof cell !== 'string') return undefined;
  const [first] = wordsIn(cell);
  return (
    STATES.find((state) => isWord(state, cell)) ??
    STATES.find((state) => state !== 'done' && isWord(state, first))
  );
}

function byStatus(table: Table, settled: Set<number>, findings: Findings): void {
  const { sheet, header, fields } = table;
  const at = fields.get('status')?.at;
  if (at === undefined || settled.has(at)) return;
  const title = quote(shown(header.names[at]));
  const rowsOf = new Map<string, number[]>();
  for (const row of table.rows) {
    const status = shown(sheet.rows[row][at]);
    if (!rowsOf.has(status)) rowsOf.set(status, []);
    rowsOf.get(status)!.push(row);
  }
  // A file in which nothing is still to do is a past day, to be planned again.
  const isPast =
    isJobList(table.name) &&
    [...rowsOf.keys()].every((status) => ['cancelled', 'held', 'done'].includes(stateOf(status)!));
  const doubtful: string[] = [];
  for (const [status, rows] of rowsOf) {
    const state = stateOf(status);
    if (status === '' || state === 'open') continue;
    if (state === undefined || (state === 'done' && isPast)) doubtful.push(status);
    else leaveOut(table, rows, `${title} is ${quote(status)}`, findings);
  }
  if (doubtful.length > 0) {
    const message = `Rows whose ${title} is ${listed(doubtful.map(quote), 'or')} are planned. To leave some out, say in --columns: {"except": {${title}: [${quote(doubtful[0])}]}}`;
    say(findings, 'row-assumed', placeOf(sheet, header.row, at), message);
  }
}

/** As long as `cancelled`. The shorter `cancel` starts notes such as `cancel if it rains`. */
const SHORTEST_PARTICIPLE = 7;

/** With no column for it, people write `cancelled` into the notes, or over the tonnes. */
function byNotes(table: Table, settled: Set<number>, findings: Findings): void {
  const { sheet, header, fields } = table;
  const taken = new Set(
    [...fields.values()].flatMap(({ at, column }) => (column.kind === 'amount' ? [] : at)),
  );
  const width = table.rows.reduce((most, row) => Math.max(most, sheet.rows[row].length), 0);
  for (let at = 0; at < width; at++) {
    if (taken.has(at) || settled.has(at) || choiceOf(sheet, header.names[at], at).field) continue;
    const [gone, doubtful]: number[][] = [[], []];
    const verdicts = new Map<string, number[] | undefined>();
    const judge = (text: string): number[] | undefined => {
      const words = wordsIn(text);
      const index = words.findIndex((word) => isWord('cancelled', word));
      if (isWord('cancelled', text) || (index === 0 && words[0].length >= SHORTEST_PARTICIPLE)) return gone;
      return index >= 0 || isWord('held', text) ? doubtful : undefined;
    };
    for (const row of table.rows) {
      const cell = sheet.rows[row][at];
      if (typeof cell !== 'string') continue;
      if (!verdicts.has(cell)) verdicts.set(cell, judge(cell));
      verdicts.get(cell)?.push(row);
    }
    const noteOf = (rows: number[]): string => quote(shown(sheet.rows[rows[0]]?.[at]));
    leaveOut(table, gone, `marked ${noteOf(gone)}`, findings);
    if (doubtful.length > 0)
      say(
        findings,
        'row-assumed',
        placeOfRows(sheet, doubtful),
        `Planned, in spite of the note ${noteOf(doubtful)}.`,
      );
  }
}
