import { printable } from './printable.js';

const widthOf = (text: string): number => [...text.replace(/\p{M}/gu, '')].length;

/**
 * Indented lines of aligned columns.
 * @param align `l` or `r` for each column; the last letter serves for the rest.
 */
export function table(rows: readonly (readonly string[])[], align: string): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) row.forEach((cell, at) => (widths[at] = Math.max(widths[at] ?? 0, widthOf(cell))));
  const pad = (cell: string, at: number): string => {
    const gap = ' '.repeat(widths[at] - widthOf(cell));
    return (align[at] ?? align.at(-1)) === 'r' ? gap + cell : cell + gap;
  };
  return cells.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd());
}
