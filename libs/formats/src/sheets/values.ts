import { minutesToClock, quote } from '#contract';
import { readClock } from './clocks.js';
import type { Kind } from './columns.js';
import { type Notation, notationOf, parseNumber, showsNothing } from './numbers.js';
import { type Cell, type Sheet, Unreadable, type Value } from './sheet.js';
import { factorOf, type Quantity } from './units.js';

/** Undefined: the cell gives nothing, and the field keeps its default. */
export type CellReader = (cell: Cell) => string | number | Unreadable | undefined;

const FORMULA_ERROR = /^#(N\/A|Н\/Д|(REF|VALUE|DIV\/0|NUM|NULL|ССЫЛКА|ЗНАЧ|ДЕЛ\/0|ЧИСЛО)!|(NAME|ИМЯ)\?)$/;
const WITH_UNIT = /^([€$£₽]?) ?([+-]?[\d.,](?:[\d.,'’ ]{0,30}\d)?) ?(\D*)$/;

const EITHER_MARK = notationOf(['0.5', '0,5']);

export const isDash = (cell: Cell): boolean => cell === '-' || cell === '–' || cell === '—';

const formulaError = (error: string): Unreadable =>
  new Unreadable(`The formula in this cell gives ${error} in place of a value. Mend it, or type the value.`);

/** Excel keeps 15 digits. What a formula or a change of unit leaves beyond them is noise. */
const rounded = (value: number): number => Number(value.toPrecision(15));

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

/** Reads the cells of one column. `factor` comes from a unit in its header. */
export function cellReader(kind: Kind, factor: number, around: () => Notation): CellReader {
  // No coordinate or share is in the thousands.
  const notation = kind === 'degrees' || kind === 'share' ? () => EITHER_MARK : around;
  return (cell) => {
    if (cell === undefined || cell instanceof Unreadable) return cell;
    if (kind === 'text') return readText(cell);
    if (isDash(cell)) return undefined;
    if (kind !== 'clock') return readQuantity(cell, kind, factor, notation);
    const minutes = readClock(cell);
    return minutes instanceof Unreadable ? minutes : minutesToClock(minutes);
  };
}

export function readText(value: Value): string | Unreadable {
  if (typeof value === 'object')
    return new Unreadable('This cell holds a date or a time. Format it as text, and type the name again.');
  if (typeof value === 'number') return String(rounded(value));
  return value.startsWith('#') && FORMULA_ERROR.test(value) ? formulaError(value) : value;
}

function readQuantity(
  value: Value,
  kind: Quantity,
  factor: number,
  around: () => Notation,
): number | Unreadable {
  if (typeof value === 'number') {
    // A cell that shows 50% holds 0.5, whatever the header says.
    if (kind === 'share' && value <= 1) return value;
    return factor === 1 ? value : rounded(value * factor);
  }
  if (kind === 'span' && (typeof value === 'object' || value.includes(':'))) return readClock(value);
  if (typeof value === 'object')
    return new Unreadable(
      'This cell holds a date or a time. Format it as a number, and type the number again.',
    );

  const number = parseNumber(value, around);
  if (typeof number === 'number') return factor === 1 ? number : rounded(number * factor);
  return number ?? readWithUnit(value, kind, factor, around);
}

function readWithUnit(
  text: string,
  kind: Quantity,
  factor: number,
  around: () => Notation,
): number | Unreadable {
  if (FORMULA_ERROR.test(text)) return formulaError(text);
  const [, currency, digits = '', suffix] = WITH_UNIT.exec(text.normalize('NFKC').replace('−', '-')) ?? [];
  const unit = currency || suffix;
  const ownFactor = unit ? factorOf(kind, unit) : factor;
  const number = parseNumber(digits, around);
  if (number === undefined || ownFactor === undefined)
    return new Unreadable(`${quote(text)} is not a number.`);
  return number instanceof Unreadable ? number : rounded(number * ownFactor);
}
