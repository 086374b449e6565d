import { counted } from '#formats/view/wording';
import Papa from 'papaparse';
import { textOf, withText, type Row } from '../draft/cells.js';
import type { DayColumn } from '../draft/lists.js';

/** Rows and columns by index, both ends included. */
export interface Range {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

const numbers = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

/** As Excel puts it on the clipboard. Text that Excel would run as a formula goes with an apostrophe. */
export function copied(rows: readonly Row[], columns: DayColumn[], range: Range): string {
  const lines = numbers(range.top, range.bottom).map((at) =>
    columns.slice(range.left, range.right + 1).map(({ field }) => textOf(rows[at] ?? {}, field)),
  );
  return Papa.unparse(lines, { delimiter: '\t', escapeFormulae: /^(?!-[\d.,]+$)[=+\-@]/ });
}

export function filled(rows: readonly Row[], columns: DayColumn[], range: Range, text: string): Row[] {
  const line = numbers(range.left, range.right).map(() => text);
  const lines = numbers(range.top, range.bottom).map(() => line);
  return written(rows, range.top, columns.slice(range.left), lines);
}

function written(
  rows: readonly Row[],
  top: number,
  columns: (DayColumn | undefined)[],
  lines: string[][],
): Row[] {
  const next = Array.from({ length: Math.max(rows.length, top + lines.length) }, (_, at) => rows[at] ?? {});
  lines.forEach((line, offset) => {
    next[top + offset] = line.reduce(
      (row, text, index) => {
        const column = columns[index];
        return column ? withText(row, column.field, text.replace(/^'(?=[=+\-@])/, '')) : row;
      },
      next[top + offset],
    );
  });
  return next;
}

const keyOf = (title: string): string => title.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** One cell fills the range. A block goes in from its corner, or by its titles if its first row has some. */
export function pasted(
  rows: readonly Row[],
  columns: DayColumn[],
  range: Range,
  text: string,
): { rows: Row[]; note: string } {
  const block = text.replace(/\r?\n$/, '');
  const { data, errors } = Papa.parse<string[]>(block, { delimiter: '\t' });
  // Excel leaves a quotation mark alone in a cell that has no tab or line break.
  const lines = errors.length > 0 ? block.split(/\r?\n/).map((line) => line.split('\t')) : data;
  const [first = ['']] = lines;
  if (lines.length <= 1 && first.length === 1)
    return { rows: filled(rows, columns, range, first[0]), note: '' };

  const titled = first.map((title) =>
    columns.find((column) => [column.title, column.field].map(keyOf).includes(keyOf(title))),
  );
  const hasTitles = lines.length > 1 && titled.filter(Boolean).length >= Math.min(2, first.length);
  const targets = hasTitles
    ? titled.map((column, index) => (titled.indexOf(column) === index ? column : undefined))
    : columns.slice(range.left);
  const body = lines.slice(hasTitles ? 1 : 0);
  const unused = [...first.keys()].filter((at) => !targets[at] && body.some((line) => line[at]?.trim()));
  const leftOut = hasTitles
    ? `Left out, as no column has that title: ${unused.map((at) => first[at] || '(no title)').join(', ')}.`
    : `Left out: ${counted(unused.length, 'column')} past the last one.`;
  return {
    rows: written(rows, range.top, targets, body),
    note: `Pasted ${counted(body.length, 'row')}${hasTitles ? ' by their titles' : ''}. ${unused.length ? leftOut : ''}`,
  };
}
