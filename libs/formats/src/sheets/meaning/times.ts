import { minutesToClock, quote } from '#contract';
import { dashedTime, MINUTES_PER_DAY, type Period, readClock, readPeriod } from '../cells/clocks.js';
import { daysBetween, hasZone, readMoment } from '../cells/dates.js';
import { isDash, shown } from '../cells/values.js';
import { isWord } from '../languages/index.js';
import { settleWith } from '../mapping.js';
import { ask, type Findings, placeOf, say, Unreadable, type Value } from '../sheet.js';
import type { Field } from '../table/fields.js';
import type { Entry, TableList } from '../table/list.js';
import type { Table } from '../table/table.js';

/** Tells an assumption. Only the first cell of a column that needs it is named. */
type Note = (kind: string, message: string) => void;

interface Spot {
  table: Table;
  field: Field;
  row: number;
  note: Note;
}

const clockOf = (minutes?: number): string | undefined =>
  minutes === undefined ? undefined : minutesToClock(minutes);

const inWords = ({ from, to }: Period): string =>
  [from !== undefined && `from ${clockOf(from)}`, to !== undefined && `to ${clockOf(to)}`]
    .filter(Boolean)
    .join(' ');

/** Fills in a list's times. Either end's column may hold both ends, and a date beside the time. */
export function readTimes({ table, entries }: TableList, findings: Findings): void {
  const { name, sheet, fields, rows } = table;
  for (const field of fields.values()) {
    const { column, at } = field;
    if (!['clock', 'period', 'periods'].includes(column.kind)) continue;
    if (column.kind === 'clock') questionDottedDates(table, field, findings);
    const dashes = new Set(rows.map((row) => dashedTime(shown(sheet.rows[row][at]))));
    const dashesAreHours = dashes.has('period') && !dashes.has('time');
    const told = new Set<string>();

    rows.forEach((row, index) => {
      const cell = sheet.rows[row][at];
      if (cell === undefined || isDash(cell)) return;
      const note: Note = (kind, message) => {
        if (!told.has(kind)) say(findings, 'time-assumed', placeOf(sheet, row, at), message);
        told.add(kind);
      };
      const spot = { table, field, row, note };
      const read =
        cell instanceof Unreadable
          ? cell
          : column.kind === 'periods'
            ? readPeriods(cell, spot)
            : column.kind === 'period'
              ? readBothEnds(shown(cell), spot)
              : readOneEnd(cell, dashesAreHours, spot);
      const fault = read instanceof Unreadable ? read : fillIn(entries[index], read);
      if (fault) ask(findings, placeOf(sheet, row, at), fault.cause, `/${name}/${index}/${column.field}`);
    });
  }
}

function fillIn(entry: Entry, times: Entry): Unreadable | undefined {
  for (const [field, time] of Object.entries(times)) {
    if (time === undefined) continue;
    if (entry[field] !== undefined && entry[field] !== time)
      return new Unreadable(
        `This gives ${field} as ${String(time)}, and another cell of the row as ${String(entry[field])}. Make them agree.`,
      );
    entry[field] = time;
  }
  return undefined;
}

function periodIn(text: string, { note }: Spot): Period | Unreadable {
  const period = readPeriod(text);
  if (!period)
    return new Unreadable(`${quote(text)} is not clear as hours. Write both ends, such as 08:00-12:00.`);
  if (period.endsAfterNoon) note('noon', `${quote(text)} is taken as ${inWords(period)}.`);
  return period;
}

function readBothEnds(text: string, spot: Spot): Entry | Unreadable {
  const period = periodIn(text, spot);
  const [start, end] = spot.field.column.pair!;
  return period instanceof Unreadable ? period : { [start]: clockOf(period.from), [end]: clockOf(period.to) };
}

function readPeriods(cell: Value, spot: Spot): Entry | Unreadable {
  if (isWord('no', cell)) return {};
  const closed = [];
  for (const text of shown(cell)
    .split(/ ?[|;\n] ?|, |,(?=\d\d?[:.-])/)
    .filter(Boolean)) {
    const period = periodIn(text, spot);
    if (period instanceof Unreadable) return period;
    closed.push({ from: clockOf(period.from ?? 0), to: clockOf(period.to ?? MINUTES_PER_DAY) });
  }
  return { [spot.field.column.field]: closed };
}

function readOneEnd(cell: Value, dashesAreHours: boolean, spot: Spot): Entry | Unreadable {
  const { table, field, row, note } = spot;
  const { field: own, pair } = field.column;
  const text = shown(cell);
  const dashed = dashedTime(text);
  const partner = table.fields.get(pair?.find((end) => end !== own) ?? '');
  const isAlone = pair !== undefined && (!partner || table.sheet.rows[row][partner.at] === undefined);
  const period = typeof cell === 'string' ? readPeriod(cell) : undefined;
  if (period && isAlone && (dashed === 'period' || (dashed === 'either' && dashesAreHours))) {
    note(
      'hours',
      `${quote(text)} is taken as the hours ${inWords(period)}. If it is one time, write it with a colon.`,
    );
    return readBothEnds(text, spot);
  }
  if (period && pair && !dashed) return readBothEnds(text, spot);

  const { date, time } = readMoment(cell);
  if (hasZone(cell))
    note('zone', `${quote(text)} is taken as the time on the drivers' clocks, whatever its zone.`);
  if (time === undefined) {
    if (!table.days?.has(row))
      return new Unreadable('This cell holds a date. Write the time alone, such as 07:30.');
    note(
      'date',
      `${quote(text)} is a date with no time, so any hour of the day will do. If Excel made it of hours such as 8-12, write 08:00-12:00.`,
    );
    return {};
  }
  const minutes = readClock(time);
  if (minutes instanceof Unreadable) return minutes;
  if (period && dashed && dashed !== 'time' && (isAlone || dashed === 'period'))
    note(
      'time',
      `${quote(text)} is taken as ${clockOf(minutes)}. For the hours ${inWords(period)}, write both with a colon.`,
    );

  const [day, ownDay] = [table.days?.get(row), date?.[table.dateOrder ?? 'd/m/y']];
  const later = (day && ownDay && daysBetween(day, ownDay)) || 0;
  const isEnd = own === pair?.[1];
  if (later < 0 && isEnd) return new Unreadable(`${quote(text)} lies before the day of its row, ${day}.`);
  if (later > 1 && !isEnd)
    return new Unreadable(`${quote(text)} lies long after the day of its row, ${day}.`);
  if (later < 0 || later > 1) note('far', `${quote(text)} lies outside ${day}, and so sets no limit.`);
  return later < 0 || later > 1 ? {} : { [own]: clockOf(minutes + later * MINUTES_PER_DAY) };
}

/** `21.12` is a time in some countries, and a date in others. */
function questionDottedDates(
  { sheet, header, rows, fields }: Table,
  { at, heading, column }: Field,
  findings: Findings,
): void {
  if (heading.isSettled || column.field !== 'deliverBy') return;
  const dotted = rows.filter((row) => /^\d\d?\.\d\d$/.test(shown(sheet.rows[row][at])));
  const textOf = (row: number): string => shown(sheet.rows[row][at]);
  if (dotted.length === 0 || !dotted.every((row) => readMoment(textOf(row), true).date)) return;
  // Few deadlines are set to the odd minute, or past midnight.
  const odd = dotted.find((row) => Number(textOf(row).slice(-2)) % 5 > 0 || Number(textOf(row)) >= 24);
  if (odd === undefined && heading.name !== 'due') return;
  const row = odd ?? dotted[0];
  const [text, place] = [textOf(row), placeOf(sheet, row, at)];
  const asDate = settleWith(header.names[at], at, fields.has('date') ? 'ignore' : 'date');
  if (odd !== undefined && heading.name === 'due')
    ask(
      findings,
      place,
      `${quote(text)} can be a date, or the time ${text.replace('.', ':')}. Write a time with a colon and a date with its year, or say that these are dates ${asDate}`,
    );
  else
    say(
      findings,
      'time-assumed',
      place,
      `${quote(text)} is taken as the time ${text.replace('.', ':')}. If these are dates, say so ${asDate}`,
    );
}
