import { quote } from '#contract';
import {
  DATE_ORDERS,
  type DateKey,
  type DateOrder,
  type DateSeen,
  fallsOn,
  readMoment,
} from '../cells/dates.js';
import { isDash, shown } from '../cells/values.js';
import { isJobList } from '../columns.js';
import { choiceOf, IGNORE, settleWith } from '../mapping.js';
import { ask, type Findings, listed, placeOf, placeOfRows, say } from '../sheet.js';
import type { Field } from '../table/fields.js';
import { leaveOut, type Table } from '../table/table.js';

/** Asks for one of several days. Undefined if `wanted` is among them, or if there is just one. */
export function dateQuestion(dates: DateKey[], wanted: DateKey | undefined): string | undefined {
  if (wanted === undefined)
    return dates.length > 1
      ? `There are rows for ${dates.length} days: ${listed(dates)}. Say which to plan, as in --date ${dates[0]}.`
      : undefined;
  return dates.some((date) => fallsOn(date, wanted))
    ? undefined
    : `There is no row for ${wanted}, only for ${listed(dates)}.`;
}

/** Keeps the rows of one day. False if it is not clear which. */
export function keepOneDay(tables: Table[], wanted: DateKey | undefined, findings: Findings): boolean {
  for (const table of tables) findDays(table, wanted, findings);
  const dated = tables.filter(({ days }) => days?.size);
  const jobs = dated.filter(({ name }) => isJobList(name));
  const leading = jobs.length > 0 ? jobs : dated;
  const all = leading.flatMap(({ days }) => [...days!.values()]);
  const keys = [...new Set(all)];
  // `21.12` in one row is the `2026-12-21` of another.
  const fullest = new Map(
    keys.map((key) => [key, keys.find((other) => other !== key && fallsOn(key, other)) ?? key]),
  );
  const dates = [...new Set(fullest.values())].sort();
  if (findings.dates.size === 0) {
    for (const date of dates) findings.dates.set(date, 0);
    for (const key of all) findings.dates.set(fullest.get(key)!, findings.dates.get(fullest.get(key)!)! + 1);
  }
  if (dates.length === 0) return true;

  const question = jobs.length > 0 || wanted === undefined ? dateQuestion(dates, wanted) : undefined;
  if (question) {
    const { sheet, header, fields } = leading[0];
    const at = sourcesOf(leading[0]).find(({ column }) => column.kind === 'date' || !fields.has('date'))?.at;
    const other = fields.has('date')
      ? ` If these are not the days of hauling, pass the column over ${settleWith(header.names[at!], at!, IGNORE)}`
      : '';
    ask(findings, placeOf(sheet, header.row, at), question + other);
    return false;
  }
  const day = wanted ?? dates[0];
  for (const table of dated) {
    const own = new Set(table.days!.values());
    const isOther = (date?: DateKey): boolean =>
      date !== undefined && !fallsOn(date, day) && !fallsOn(day, date);
    // One date on a sheet of stock or trucks tells when it was drawn up.
    if (own.size === 1 && isOther([...own][0]) && !isJobList(table.name) && table.name !== 'closures')
      say(
        findings,
        'date-assumed',
        table.sheet.label,
        `It is dated ${[...own][0]}, and is taken to hold for ${day} too.`,
      );
    else
      leaveOut(
        table,
        table.rows.filter((row) => isOther(table.days!.get(row))),
        `not for ${day}`,
        findings,
      );
  }
  return true;
}

/** The columns that may tell a row's day, the surest first. */
const sourcesOf = ({ fields, name }: Table): Field[] =>
  (name === 'closures' ? ['date', 'from'] : ['date', 'deliverFrom', 'deliverBy']).flatMap(
    (field) => fields.get(field) ?? [],
  );

function findDays(table: Table, wanted: DateKey | undefined, findings: Findings): void {
  const { sheet, rows, dateRows } = table;
  const sources = sourcesOf(table);
  if (sources.length === 0 && dateRows.size === 0) return;
  const headings = [...dateRows].sort(([a], [b]) => a - b);
  const seen = new Map<number, DateSeen>();
  for (const row of rows) {
    for (const { at, column } of sources) {
      const cell = sheet.rows[row][at];
      const { date } = readMoment(cell, column.kind === 'date');
      if (date) seen.set(row, date);
      else if (column.kind === 'date' && cell !== undefined && !isDash(cell))
        ask(
          findings,
          placeOf(sheet, row, at),
          `${quote(shown(cell))} is not clear as a date. Write it as 2026-12-21.`,
        );
      if (date) break;
    }
    const heading = seen.has(row) ? undefined : headings.findLast(([above]) => above < row);
    if (heading) seen.set(row, readMoment(heading[1], true).date!);
  }
  if (seen.size === 0) return;
  const order = (table.dateOrder = orderOf(table, [...seen.values()], wanted, findings));
  table.days = new Map(
    [...seen].map(([row, date]) => [row, date[order] ?? Object.values(date).find(Boolean)!]),
  );
  if (isJobList(table.name) && new Set(table.days.values()).size > 1) dateTheRest(table, findings);
}

/** Whether `03/04/2026` is in April or in March. The other dates tell, or the day that is asked for. */
function orderOf(table: Table, seen: DateSeen[], wanted: DateKey | undefined, findings: Findings): DateOrder {
  const { sheet, header } = table;
  const at = sourcesOf(table)[0]?.at ?? 0;
  const settled = DATE_ORDERS.find((order) => order === choiceOf(sheet, header.names[at], at).unit);
  const possible = settled ? [settled] : DATE_ORDERS.filter((order) => seen.every((date) => date[order]));
  if (possible.length === 1 || wanted === undefined) return possible[0] ?? DATE_ORDERS[0];

  const matches = (order: DateOrder): DateSeen[] =>
    seen.filter(
      (date) =>
        date['d/m/y'] !== date['m/d/y'] && date['d/m/y'] && date['m/d/y'] && fallsOn(date[order]!, wanted),
    );
  const fitting = DATE_ORDERS.filter((order) => matches(order).length > 0);
  const [place, how] = [
    placeOf(sheet, header.row, at),
    (unit: string): string => settleWith(header.names[at], at, { unit }),
  ];
  if (fitting.length > 1)
    ask(
      findings,
      place,
      `These dates can be day/month or month/day, and each gives other rows for ${wanted}. Say which ${how('d/m/y')}`,
    );
  else if (fitting.length > 0)
    say(
      findings,
      'date-assumed',
      place,
      `These dates are taken as ${fitting[0]}, since only then is ${wanted} among them.`,
    );
  return fitting[0] ?? DATE_ORDERS[0];
}

/** A date is often written once, on the first row of its day. */
function dateTheRest({ sheet, rows, days, fields }: Table, findings: Findings): void {
  const undated = rows.filter((row) => !days!.has(row));
  if (undated.length === 0) return;
  const fillsDown = fields.has('date') && days!.has(rows[0]);
  if (fillsDown) rows.forEach((row, index) => days!.set(row, days!.get(row) ?? days!.get(rows[index - 1])!));
  const message = `No date is given, so ${fillsDown ? 'that of the row above is taken' : 'any day that is planned will do'}.`;
  say(findings, 'date-assumed', placeOfRows(sheet, undated), message);
}
