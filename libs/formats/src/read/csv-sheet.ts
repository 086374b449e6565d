import Papa from 'papaparse';
import { type Column, COLUMNS } from '../sheets/columns.js';
import { headingReader } from '../sheets/table/headings.js';
import { type Cell, type Sheet, tidy } from '../sheets/sheet.js';
import { FILE_LIMITS, holdLimit, refuse, stemOf } from '../sheets/day-file.js';

/** A comma comes last, since it is also a decimal mark and a part of many names. */
const SEPARATORS = ['\t', ';', ',', '|'];
const SEPARATOR_LINE = /^"?sep=(.)"?[ \t;,]*\n/i;
const SAMPLE_ROWS = 60;

const readHeading = headingReader(Object.values<Column[]>(COLUMNS).flat());

export function csvSheet(name: string, rawText: string): Sheet {
  // DOS programs end a file with Ctrl-Z.
  const whole = (rawText.endsWith('\x1a') ? rawText.slice(0, -1) : rawText).replace(/\r+\n|\r/g, '\n');
  const [declaration = '', declared] = SEPARATOR_LINE.exec(whole) ?? [];
  const text = whole.slice(declaration.length);
  const separator = declared ?? findSeparator(text);
  holdLimit(name, count(text, '\n'), 'rows', FILE_LIMITS.rows);
  holdLimit(name, count(text, separator), 'cells', FILE_LIMITS.cells);

  const { data, errors } = parse(text, separator);
  if (errors.length > 0) {
    refuse(
      `${name}, row ${(errors[0].row ?? 0) + 1}`,
      'A double quote opens a cell here and does not close it. Put the whole cell in double quotes, and double the ones inside it.',
    );
  }
  // In place, since a second copy of a large table costs more time than parsing it.
  const rows: Cell[][] = data;
  data.forEach((cells, row) => cells.forEach((cell, at) => (rows[row][at] = cellOf(cell))));
  return { name: stemOf(name), label: name, rows, separator };
}

function parse(text: string, separator: string, preview?: number): Papa.ParseResult<string[]> {
  // Where a space follows every separator, the quote in `a, "b, c"` still opens a cell.
  const spaced = text.includes(`${separator} "`) && !text.includes(`${separator}"`);
  const opened = spaced ? text.replaceAll(`${separator} "`, `${separator}"`) : text;
  return Papa.parse<string[]>(opened, { delimiter: separator, newline: '\n', preview });
}

/** `="007"` is how exports keep Excel from dropping zeros. */
const cellOf = (text: string): Cell =>
  tidy(text.startsWith('="') && text.endsWith('"') ? text.slice(2, -1) : text);

function count(text: string, sign: string): number {
  let found = 0;
  for (let at = text.indexOf(sign); at >= 0; at = text.indexOf(sign, at + 1)) found++;
  return found;
}

/** The one that uncovers a header; failing that, the first that splits at least half of the lines. */
function findSeparator(text: string): string {
  const sample = text.slice(0, 200_000);
  const scores = SEPARATORS.map((separator) => {
    const rows = parse(sample, separator, SAMPLE_ROWS).data.filter((cells) =>
      cells.some((cell) => cell.trim()),
    );
    const split = rows.filter((cells) => cells.length > 1);
    const named = split.map(
      (cells) => cells.filter((cell) => (readHeading(tidy(cell))[0]?.weight ?? 0) > 1).length,
    );
    const headings = Math.max(0, ...named);
    return headings > 1 ? headings : Number(split.length > 0 && split.length >= rows.length / 2);
  });
  return Math.max(...scores) === 0 ? ',' : SEPARATORS[scores.indexOf(Math.max(...scores))];
}
