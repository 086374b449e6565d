import { minutesToClock, quote } from '#contract';
import { isWord, type Unit } from '../languages/index.js';
import { type Cell, type Sheet, Unreadable, type Value } from '../sheet.js';
import { MINUTES_PER_DAY, readClock, typedInto } from './clocks.js';
import { readMoment } from './dates.js';
import { type Notation, notationOf, parseNumber, showsNothing } from './numbers.js';
import { factorOf, isVolume, type Quantity, unitNamed } from './units.js';

/** Cargo that is not given by its weight. */
export class Measure {
  constructor(
    readonly amount: number,
    readonly unit: 'm3' | 'loads',
  ) {}

  valueOf(): number {
    return this.amount;
  }

  toString(): string {
    return `${this.amount} ${this.unit === 'm3' ? 'm³' : this.unit}`;
  }
}

/** `unit` is for a cell that names none itself. Undefined: the cell gives nothing, and the field keeps its default. */
export type NumberReader = (cell: Cell, unit?: Unit) => number | Measure | Unreadable | undefined;

const FORMULA_ERROR =
  /^#(N\/[AVD]|NV|Н\/Д|¡?(REF|VALUE|DIV\/0|NUM|NULL|SPILL|ССЫЛКА|ЗНАЧ|ДЕЛ\/0|ЧИСЛО|BEZUG|WERT|VALEUR|VALOR|ADR|ARG)!|¿?(NAME|ИМЯ|NOM|NOMBRE|NOME|NAZWA)\?)$/;
const WITH_UNIT = /^([€$£₽]|R\$)? ?([+-]?[\d.,](?:[\d.,'’ ]{0,30}\d)?) ?([^\d.,].{0,20})?$/;
const HOURS_AND_MINUTES = /^(\d+) ?(\p{L}+)\.? ?(\d\d?) ?(\p{L}*)\.?$/u;
/** No break or loading takes longer, so `45:00` is not 45 hours. */
const MOST_STOP_HOURS = 9;

const EITHER_MARK = notationOf(['0.5', '0,5']);

export const isDash = (cell: Cell): boolean => cell === '-' || cell === '–' || cell === '—';

/** The Latin letter, the Cyrillic one and the multiplication sign. */
const CROSSES = new Set<Cell>(['x', 'X', 'х', 'Х', '×']);

export const isCross = (cell: Cell): boolean => CROSSES.has(cell);

const formulaError = (error: string): Unreadable =>
  new Unreadable(`The formula in this cell gives ${error} in place of a value. Mend it, or type the value.`);

/** Excel keeps 15 digits. What a formula or a change of unit leaves beyond them is noise. */
export const rounded = (value: number): number => Number(value.toPrecision(15));

/** To the kilogram, or the metre. */
export const thousandths = (value: number): number => Math.round(value * 1000) / 1000;

/** A cell as its user sees it. */
export function shown(cell: Cell): string {
  if (cell === undefined || cell instanceof Unreadable) return '';
  if (typeof cell !== 'object') return String(typeof cell === 'number' ? rounded(cell) : cell);
  const { date, time } = readMoment(cell);
  const clock = typeof time === 'object' && minutesToClock(time.days * MINUTES_PER_DAY);
  return [date?.['d/m/y'], clock].filter(Boolean).join(' ');
}

/** The size of a cell's number, for telling what its column holds. */
export function roughNumber(cell: Cell): number | undefined {
  const number = typeof cell === 'string' ? parseNumber(cell, () => EITHER_MARK) : cell;
  return typeof number === 'number' ? number : undefined;
}

/** What stands beside a cell's number, if it has one. */
export function ownUnit(cell: Cell): string | undefined {
  const [, currency, , suffix] = (typeof cell === 'string' && WITH_UNIT.exec(cell)) || [];
  return currency ?? suffix;
}

/**
 * The notation of the nearest cells that show one. Each group is looked at once, and only if needed.
 * With no witness a point is the decimal mark, but not between semicolons: those come from countries where it is not.
 */
export function notationAmong({ separator }: Sheet, ...groups: (() => Iterable<Cell>)[]): () => Notation {
  let notation = notationOf([]);
  const unseen = [...groups, () => (separator === ';' ? [] : ['0.5'])];
  return () => {
    while (showsNothing(notation) && unseen.length > 0) notation = notationOf(unseen.shift()!());
    return notation;
  };
}

export function readText(cell: Cell): string | Unreadable | undefined {
  if (typeof cell === 'string')
    return cell.startsWith('#') && FORMULA_ERROR.test(cell) ? formulaError(cell) : cell;
  if (typeof cell === 'number') return String(rounded(cell));
  if (cell === undefined || cell instanceof Unreadable) return cell;
  return new Unreadable('This cell holds a date or a time. Format it as text, and type the name again.');
}

export function readFlag(cell: Cell): boolean | Unreadable | undefined {
  if (cell === undefined || cell instanceof Unreadable) return cell;
  const text = shown(cell);
  if (isDash(cell) || isWord('no', text)) return false;
  return (
    isWord('yes', text) || isCross(cell) || new Unreadable(`${quote(text)} is not clear. Write yes or no.`)
  );
}

/** Reads the numbers of one column. */
export function numberReader(kind: Quantity, around: () => Notation): NumberReader {
  // No coordinate or share is in the thousands.
  const notation = kind === 'degrees' || kind === 'share' ? () => EITHER_MARK : around;
  const isTime = kind === 'span' || kind === 'minutes';

  const convert = (number: number, unit?: Unit): number | Measure => {
    const factor = unit ? factorOf(kind, unit) : 1;
    const value = factor === 1 ? number : rounded(number * factor);
    if (kind === 'amount' && unit && (unit === 'loads' || isVolume(unit)))
      return new Measure(thousandths(value), unit === 'loads' ? unit : 'm3');
    // A plan counts whole kilograms.
    return unit === 'lb' || unit?.endsWith(' ton') ? thousandths(value) : value;
  };

  const read: NumberReader = (cell, unit) => {
    if (cell === undefined || cell instanceof Unreadable) return cell;
    // A cell that shows 50% holds 0.5, whatever the header says.
    if (typeof cell === 'number') return kind === 'share' && cell <= 1 ? cell : convert(cell, unit);
    if (typeof cell === 'object') {
      if (isTime)
        return typedInto(cell) === undefined ? readDuration(cell, kind) : read(typedInto(cell), unit);
      return new Unreadable(
        'This cell holds a date or a time. Format it as a number, and type the number again.',
      );
    }
    const number = parseNumber(cell, notation);
    if (number !== undefined) return typeof number === 'number' ? convert(number, unit) : number;
    if (isDash(cell)) return undefined;
    if (FORMULA_ERROR.test(cell)) return formulaError(cell);
    if (isTime && cell.includes(':')) return readDuration(cell, kind);
    const [, hours, h = '', minutes, min] = (isTime && HOURS_AND_MINUTES.exec(cell)) || [];
    if (unitNamed(kind, h) === 'h' && (!min || /^[mм]/i.test(min)))
      return Number(hours) * 60 + Number(minutes);

    const [, currency, digits = '', suffix] = WITH_UNIT.exec(cell.normalize('NFKC').replace('−', '-')) ?? [];
    const text = currency ?? suffix;
    const own = text === undefined ? unit : unitNamed(kind, text);
    const bare = parseNumber(digits, notation);
    if (bare === undefined || (text && !own)) return new Unreadable(`${quote(cell)} is not a number.`);
    return bare instanceof Unreadable ? bare : convert(bare, own === 'currency' ? unit : own);
  };
  return read;
}

function readDuration(value: Value, kind: Quantity): number | Unreadable {
  const minutes = readClock(value);
  if (minutes instanceof Unreadable || kind === 'span' || minutes <= MOST_STOP_HOURS * 60) return minutes;
  const [hours] = minutesToClock(minutes).split(':');
  return new Unreadable(
    `${quote(shown(value))} can mean ${hours} hours or ${hours} minutes. Write the minutes as a number.`,
  );
}
