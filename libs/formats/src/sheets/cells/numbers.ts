import { quote } from '#contract';
import { type Cell, Unreadable } from '../sheet.js';

export type Mark = '.' | ',';

/** How the numbers around a cell are written. */
export interface Notation {
  decimals: Set<Mark>;
  thousands: Set<Mark>;
}

export const showsNothing = ({ decimals, thousands }: Notation): boolean =>
  decimals.size + thousands.size === 0;

/** `1,250` and `1.250` are each a thousand times more in some countries than in others. */
const TWO_WAYS = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;
const UNGROUPED = /^[+-]?(?:\d+|\d*([.,])\d+)(?:e[+-]?\d+)?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}([ '’.,])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?$/;

const isMark = (text: string | undefined): text is Mark => text === '.' || text === ',';

/** Learns from the numbers that can be read in one way only. */
export function notationOf(cells: Iterable<Cell>): Notation {
  const notation: Notation = { decimals: new Set(), thousands: new Set() };
  for (const cell of cells) {
    if (typeof cell !== 'string' || TWO_WAYS.test(cell)) continue;
    const [, thousands, afterGroups] = GROUPED.exec(cell) ?? [];
    const decimal = afterGroups ?? UNGROUPED.exec(cell)?.[1];
    if (isMark(thousands)) notation.thousands.add(thousands);
    if (isMark(decimal)) notation.decimals.add(decimal);
  }
  return notation;
}

/** `around` is asked only for a number that can be read in two ways. Undefined: it is no number. */
export function parseNumber(text: string, around: () => Notation): number | Unreadable | undefined {
  const mark = TWO_WAYS.exec(text)?.[1];
  if (isMark(mark)) return settle(text, mark, around());
  if (UNGROUPED.test(text)) return Number(text.replace(',', '.'));
  const thousands = GROUPED.exec(text)?.[1];
  return thousands === undefined ? undefined : Number(text.replaceAll(thousands, '').replace(',', '.'));
}

function settle(text: string, mark: Mark, { decimals, thousands }: Notation): number | Unreadable {
  const [small, large] = [Number(text.replace(',', '.')), Number(text.replace(mark, ''))];
  if (decimals.has(mark) !== thousands.has(mark)) return decimals.has(mark) ? small : large;
  return new Unreadable(
    `${quote(text)} can mean ${small} or ${large}. Write ${text}0 for the first, or ${large} for the second.`,
  );
}
