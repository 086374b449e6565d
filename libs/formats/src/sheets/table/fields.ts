import { quote } from '#contract';
import { typedInto } from '../cells/clocks.js';
import { DATE_ORDERS } from '../cells/dates.js';
import { readAngle } from '../cells/degrees.js';
import {
  divisorOf,
  factorOf,
  isMoney,
  isQuantity,
  type Quantity,
  unitNamed,
  unitsOf,
} from '../cells/units.js';
import {
  isCross,
  Measure,
  notationAmong,
  numberReader,
  ownUnit,
  readFlag,
  readText,
  roughNumber,
  rounded,
} from '../cells/values.js';
import { type Column, SURENESS } from '../columns.js';
import { isTerm, isWord, type Unit, unitsCalled, wordsOf } from '../languages/index.js';
import { choiceOf, settleWith } from '../mapping.js';
import {
  ask,
  type Cell,
  type Findings,
  isFilled,
  listed,
  placeOf,
  type Sheet,
  Unreadable,
} from '../sheet.js';
import type { Header } from './header.js';
import type { Heading } from './headings.js';

export type FieldValue = string | number | boolean | Measure | null | undefined;

/** A column whose meaning is chosen. */
export interface Field {
  column: Column;
  heading: Heading;
  /** Which of the sheet's columns holds it. */
  at: number;
  /** Of the whole column, as its header or the user gives it. */
  unit?: Unit;
  /** Times, dates and positions take more than a cell to read, and give undefined here. */
  read: (row: number) => FieldValue | Unreadable;
  /** Whether a row holds a number of which nothing gives the unit. */
  isBare: (row: number) => boolean;
}

const PRIORITIES = { high: 1, normal: 0, low: -1 } as const;

const unitIn = (cell: Cell): string | undefined =>
  typeof cell === 'string' && cell !== '-' ? cell.replace(/^[([]|[)\]]$/g, '') : undefined;

/** The row below the header, if it holds nothing but units. */
export function unitsRow(sheet: Sheet, header: Header, chosen: Map<number, Heading>): Cell[] | undefined {
  const cells = sheet.rows[header.next] ?? [];
  const given = [...chosen].filter(([at]) => isFilled(cells[at]) && cells[at] !== '-');
  const isUnit = ([at, { column }]: [number, Heading]): boolean =>
    !['text', 'place', 'names'].includes(column.kind) && /^\D+3?$/.test(unitIn(cells[at]) ?? '');
  return given.length > 0 && given.every(isUnit) ? cells : undefined;
}

/** The unit that a header names, or what is wrong with it. Any currency will do. */
export function headerUnit({ kind }: Column, text: string | undefined): Unit | Unreadable | undefined {
  if (text === undefined || !isQuantity(kind)) return undefined;
  const unit = unitNamed(kind, text);
  if (unit) return unit === 'currency' ? undefined : unit;
  const isOtherRate = kind !== 'money' && unitsCalled(divisorOf(text) ?? '').length > 0;
  if (isMoney(kind) && !isOtherRate) return undefined;
  return new Unreadable(
    `The unit ${quote(text)} is not known here. Give the numbers in ${listed(
      unitsOf(kind).filter((each) => each !== 'currency'),
      'or',
    )}.`,
  );
}

/** The size of a load, as in `loads of 20 t`. */
const loadSize = (text = ''): number | undefined =>
  roughNumber(/^(?:loads of |\p{L} )?([\d.,]+) ?[tт]$/iu.exec(text)?.[1]);

export function makeFields(
  sheet: Sheet,
  header: Header,
  chosen: Map<number, Heading>,
  units: Cell[] | undefined,
  findings: Findings,
): Field[] {
  const cellsOf = (at: number): Cell[] => sheet.rows.slice(header.next).map((cells) => cells[at]);
  const numeric = [...chosen].filter(([, { column }]) => isQuantity(column.kind));
  const unitsAt = [...chosen].find(([, { column }]) => column.field === 'unit')?.[0];

  return [...chosen].map(([at, heading]): Field => {
    const { column } = heading;
    const { field, kind } = column;
    const place = placeOf(sheet, header.row, at);
    const settled = choiceOf(sheet, header.names[at], at).unit;
    if (!isQuantity(kind)) {
      if (settled !== undefined && !(DATE_ORDERS as readonly string[]).includes(settled))
        ask(findings, place, `This column is read as ${field}, which is not given in ${quote(settled)}.`);
      const readCell =
        kind === 'flag' ? readFlag : ['text', 'place', 'names'].includes(kind) ? readText : undefined;
      return { column, heading, at, read: (row) => readCell?.(sheet.rows[row][at]), isBare: () => false };
    }

    const text = settled ?? heading.remark ?? unitIn(units?.[at]);
    const perLoad = kind === 'amount' && (settled || heading.unit === 'loads') ? loadSize(text) : undefined;
    const named = perLoad ? 'loads' : isTerm('net', text) ? undefined : headerUnit(column, text);
    if (named instanceof Unreadable)
      ask(
        findings,
        place,
        `${named.cause} Or say which it is ${settleWith(header.names[at], at, { unit: unitsOf(kind)[0] })}`,
      );
    const unit = named instanceof Unreadable ? unitsOf(kind)[0] : (named ?? heading.unit);
    const isOwnName = heading.weight === SURENESS.exact && field !== 'density';
    const stated = unit ?? (isOwnName ? unitsOf(kind)[0] : undefined);

    const rowUnit = rowUnits(
      sheet,
      at,
      kind,
      kind === 'amount' ? unitsAt : undefined,
      settled ? undefined : stated,
    );
    const unitOf = (row: number): Unit | Unreadable | undefined =>
      (settled ? undefined : rowUnit?.(row)) ?? unit;
    const around = notationAmong(
      sheet,
      () => cellsOf(at),
      () => numeric.flatMap(([other]) => cellsOf(other)),
    );
    const readNumber = numberReader(kind, around);

    const read: Field['read'] = (row) => {
      const cell = sheet.rows[row][at];
      const own = cell === undefined ? undefined : unitOf(row);
      if (own instanceof Unreadable) return own;
      const value = readNumber(cell, own);
      if (perLoad && value instanceof Measure && value.unit === 'loads')
        return rounded(value.amount * perLoad);
      if (!(value instanceof Unreadable) || typeof cell !== 'string') return value;
      const inWords = readWords(column, cell);
      return inWords === false ? value : inWords;
    };
    const isBare = (row: number): boolean => {
      const cell = sheet.rows[row][at];
      const isPlain =
        typeof cell === 'object' && 'days' in cell ? typedInto(cell) !== undefined : !ownUnit(cell);
      return isPlain && stated === undefined && unitOf(row) === undefined;
    };
    return { column, heading, at, unit: stated, read, isBare };
  });
}

/** The unit that a row's own cell of units gives, or its cell's format. It must agree with the header's. */
function rowUnits(
  sheet: Sheet,
  at: number,
  kind: Quantity,
  unitsAt: number | undefined,
  stated: Unit | undefined,
): ((row: number) => Unit | Unreadable | undefined) | undefined {
  if (unitsAt === undefined && !sheet.formatUnits?.size) return undefined;
  return (row) => {
    const beside = unitsAt === undefined ? undefined : unitIn(sheet.rows[row][unitsAt]);
    const text = beside ?? sheet.formatUnits?.get(`${row},${at}`);
    const unit = text === undefined ? undefined : unitNamed(kind, text);
    if (beside !== undefined && !unit)
      return new Unreadable(
        `Its unit, ${quote(beside)}, is not known. Give it in ${listed(unitsOf(kind), 'or')}.`,
      );
    if (!unit || isMoney(kind) || kind === 'share') return undefined;
    const isSame =
      unit === stated ||
      (stated &&
        factorOf(kind, unit) === factorOf(kind, stated) &&
        unitNamed('tonnes', unit) &&
        unitNamed('tonnes', stated));
    if (!stated || isSame || kind === 'count') return unit;
    return new Unreadable(
      `Its header says ${stated}, and its ${beside ? 'row' : 'format'} says ${unit}. Make them agree, or write the unit after the number.`,
    );
  };
}

/** What some columns take in place of a number. False if the text is none of that. */
function readWords({ field, kind, required }: Column, text: string): FieldValue | Unreadable | false {
  if (kind === 'degrees') return readAngle(text, /lat$/i.test(field) ? 'lat' : 'lon') ?? false;
  if (field === 'minutes' && required && isCross(text)) return null;
  if (field === 'priority') {
    const word = wordsOf(text).find((each) => each in PRIORITIES) as keyof typeof PRIORITIES | undefined;
    return word ? PRIORITIES[word] : false;
  }
  // In a count, `none` and `нет` would as well mean that there are no trucks.
  const isOpenEnded = !required && (kind === 'amount' || field === 'count' || field === 'bays');
  return isOpenEnded && isWord('noLimit', text) && !/^(none|null|нет|keine)$/i.test(text) ? undefined : false;
}
