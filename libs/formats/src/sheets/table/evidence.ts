import { dashedTime, readClock, readPeriod } from '../cells/clocks.js';
import { readMoment } from '../cells/dates.js';
import { readPosition } from '../cells/degrees.js';
import { isQuantity, unitNamed } from '../cells/units.js';
import { isDash, ownUnit, readFlag, roughNumber } from '../cells/values.js';
import { SURENESS } from '../columns.js';
import { isTerm } from '../languages/index.js';
import { type Cell, isFilled, type Sheet, Unreadable } from '../sheet.js';
import type { Header } from './header.js';
import type { Heading } from './headings.js';

/** The ids that the sheets read so far have given. */
export interface Known {
  points: ReadonlySet<unknown>;
  fleets: ReadonlySet<unknown>;
}

const SAMPLE_ROWS = 200;

/** The first rows under a header, by which its columns are judged. */
export class Sample {
  readonly rows: number[] = [];

  constructor(
    readonly sheet: Sheet,
    readonly header: Header,
  ) {
    for (let row = header.next; row < sheet.rows.length && this.rows.length < SAMPLE_ROWS; row++)
      if (sheet.rows[row].some(isFilled) && !numbersColumns(sheet.rows[row])) this.rows.push(row);
    if (this.rows.length === 0 && sheet.rows[header.next]) this.rows.push(header.next);
  }

  cells(at: number): Cell[] {
    const cells = this.rows.map((row) => this.sheet.rows[row][at]);
    return cells.filter((cell) => isFilled(cell) && !isDash(cell) && cell !== this.header.names[at]);
  }

  numbers(at: number): number[] {
    return this.cells(at).flatMap((cell) => roughNumber(cell) ?? []);
  }

  /** Whether most of a column's cells pass a test. A total or a slip does not change what a column is. */
  mostly(at: number, test: (cell: Cell) => unknown): boolean {
    const cells = this.cells(at);
    return cells.filter(test).length * 2 > cells.length;
  }
}

/** Printed forms number their columns under the header: `1 2 3 4`, or `А Б 1 2`. */
export function numbersColumns(cells: Cell[]): boolean {
  const labels = cells.filter(isFilled).map((cell) => String(cell).replace(/^\((.+)\)$|^(\d+)\.$/, '$1$2'));
  const first = labels.indexOf('1');
  if (labels.length < 3 || first < 0 || first > labels.length - 2) return false;
  const letters = labels.slice(0, first).join('');
  const hasLetters = first > 0 && 'АБВГ'.slice(0, first) === letters;
  return (first === 0 || hasLetters) && labels.slice(first).every((label, at) => label === String(at + 1));
}

export const isNumber = (cell: Cell): boolean => roughNumber(cell) !== undefined;

const isPeriod = (cell: Cell): boolean =>
  typeof cell === 'string' &&
  dashedTime(cell) !== 'time' &&
  readPeriod(cell.split(/ ?[|;,\n] ?/)[0]) !== undefined;

export const isDate = (cell: Cell): boolean => !isNumber(cell) && readMoment(cell).date !== undefined;

/** Written so that it can be nothing else. */
function isTime(cell: Cell): boolean {
  const { date, time } = isNumber(cell) ? {} : readMoment(cell);
  if (time === undefined || readClock(time) instanceof Unreadable) return false;
  return date !== undefined || typeof time === 'object' || /[:h]|m\.?$|-[03]0$/i.test(String(time));
}

const isHour = (cell: Cell): boolean =>
  /^\d\d?([.,][0-5]\d)?$/.test(String(cell)) && roughNumber(cell)! <= 24;

const isUnitOfCargo = (cell: Cell): boolean => typeof cell === 'string' && !!unitNamed('amount', cell);

/** Whether a column's values are what a vague name promises. */
function fits({ column: { field, kind }, name }: Heading, at: number, sample: Sample, known: Known): boolean {
  const mostly = (test: (cell: Cell) => unknown): boolean => sample.mostly(at, test);
  if (field === 'unit') return mostly((cell) => isUnitOfCargo(cell) || /^\D+$/.test(String(cell)));
  if (field === 'plate') {
    const cells = sample.cells(at);
    const isUnique = new Set(cells).size === cells.length;
    return isUnique && mostly((cell) => /\d/.test(String(cell)) && !(roughNumber(cell)! < 100));
  }
  if (field === 'fleets') return mostly((cell) => known.fleets.has(String(cell).split(/ ?[|;,] ?/)[0]));
  if (field === 'count' && name === 'number') {
    const numbers = sample.numbers(at);
    const isSerial = numbers.every((number, index) => number === index + 1);
    return mostly(isNumber) && !isSerial && numbers.every((number) => number < 100);
  }
  if (isQuantity(kind))
    return mostly(
      (cell) => isNumber(cell) || unitNamed(kind, ownUnit(cell) ?? '') || (kind === 'span' && isTime(cell)),
    );
  if (kind === 'clock') return mostly((cell) => isTime(cell) || isHour(cell) || isDate(cell));
  if (kind === 'period' || kind === 'periods') return mostly(isPeriod);
  if (kind === 'position') return mostly((cell) => readPosition(String(cell)));
  if (kind === 'date') return mostly((cell) => readMoment(cell, true).date);
  if (kind === 'flag') return mostly((cell) => !(readFlag(cell) instanceof Unreadable) || isDate(cell));
  return true;
}

/** Priced in its cells or its format, or the product of two other columns, as tonnes times a rate is. */
function holdsMoney(at: number, sample: Sample): boolean {
  const { sheet, header, rows } = sample;
  const isCurrency = (unit = ''): boolean => unitNamed('money', unit) !== undefined;
  if (sample.mostly(at, (cell) => isCurrency(ownUnit(cell)))) return true;
  if (rows.some((row) => isCurrency(sheet.formatUnits?.get(`${row},${at}`)))) return true;

  const numberAt = (row: number, column: number): number => roughNumber(sheet.rows[row][column]) ?? NaN;
  const filled = rows.filter((row) => numberAt(row, at) > 0).slice(0, 20);
  const others = [...header.names.keys()]
    .filter((other) => other !== at && sample.mostly(other, isNumber))
    .slice(0, 40);
  const isProduct = (one: number, other: number): boolean =>
    filled.filter((row) => {
      const [a, b] = [numberAt(row, one), numberAt(row, other)];
      return a !== 1 && b !== 1 && Math.abs(a * b - numberAt(row, at)) < 0.011;
    }).length *
      2 >
    filled.length;
  return others.some((one) => others.some((other) => one < other && isProduct(one, other)));
}

export const isVague = ({ name, unit }: Heading): boolean =>
  !unit && (name === 'quantity' || name === 'amount' || name === 'net' || name === 'volume');

/** What a heading is worth once its column's values are seen. 0 rules it out. */
export function weigh(heading: Heading, at: number, sample: Sample, known: Known): number {
  const { column, weight, isSettled, remark } = heading;
  if (isSettled) return weight;
  const mostly = (test: (cell: Cell) => unknown): boolean => sample.mostly(at, test);
  const rivals = sample.header.headings[at]
    .filter((other) => other !== heading)
    .map(({ column }) => column.kind);

  if (column.kind === 'place') {
    if (mostly((cell) => known.points.has(String(cell)))) return weight < 2.6 ? weight + 0.9 : weight + 0.02;
    if (
      mostly(
        (cell) =>
          isTime(cell) ||
          (typeof cell === 'string' && (isDate(cell) || (isPeriod(cell) && cell.includes(':')))),
      )
    )
      return 0;
    // Numbers may be the ids of points, but not where another column names them.
    return mostly((cell) => isHour(cell) || isDate(cell)) ? weight / 2.7 : weight;
  }
  if (column.kind === 'amount') {
    if (isVague(heading) && heading.name !== 'quantity' && holdsMoney(at, sample)) return 0;
    if (heading.name === 'net' && sample.header.names.some((name) => isTerm('gross', name)))
      return SURENESS.clear - 0.1;
    return weight < SURENESS.exact && mostly((cell) => /^\p{L}/u.test(String(cell))) ? weight / 4 : weight;
  }
  const isClear = weight >= SURENESS.clear || (remark !== undefined && isQuantity(column.kind));
  if (!isClear) return column.required || fits(heading, at, sample, known) ? weight : 0;
  if (rivals.includes('period') && column.kind === 'span' && mostly(isPeriod)) return 0;
  if (heading.name === 'count' && mostly((cell) => /^\p{L}.*\d/u.test(String(cell)))) return 0;
  // `Nombre` is a name in Spanish, and a count in French.
  return column.kind === 'text' && heading.name && rivals.includes('count') && mostly(isNumber) ? 1 : weight;
}
