import { type Quantity, unitNamed } from '../cells/units.js';
import { isCross, isDash, notationAmong, numberReader, readText, shown } from '../cells/values.js';
import type { Unit } from '../languages/index.js';
import { choiceOf } from '../mapping.js';
import { ask, type Cell, type Findings, isFilled, placeOf, type Sheet, Unreadable } from '../sheet.js';
import { isTotalLabel } from '../table/data-rows.js';
import { isNumber } from '../table/evidence.js';

/** Numbers with names down their side and along their top. */
export interface Grid {
  sheet: Sheet;
  top: number;
  side: number;
  rows: number[];
  columns: number[];
  /** Columns of words alone, under no name from the side. */
  remarks: number[];
}

const NO_NAME = new Unreadable('The numbers in this line need a name here.');

export function findGrid(sheet: Sheet): Grid | undefined {
  const { top, side } = findCorner(sheet);
  if (top < 0) return undefined;
  const filled = sheet.rows.flatMap((cells, row) =>
    row > top && cells.findLastIndex(isFilled) > side ? [row] : [],
  );
  const label = sheet.rows[filled.at(-1) ?? top][side];
  const isPoint = sheet.rows[top].slice(0, -1).includes(label);
  const rows = isTotalLabel(label) && !isPoint ? filled.slice(0, -1) : filled;

  const origins = new Set(rows.map((row) => sheet.rows[row][side]));
  const isWords = (cell: Cell): boolean => typeof cell === 'string' && /^\p{L}{2}/u.test(cell);
  const width = rows.reduce((most, row) => Math.max(most, sheet.rows[row].length), 0);
  const [columns, remarks]: number[][] = [[], []];
  for (let column = side + 1; column < width; column++) {
    const cells = rows.map((row) => sheet.rows[row][column]).filter(isFilled);
    const name = sheet.rows[top][column];
    const isRemark = !origins.has(name) && (cells.every(isWords) || isTotalLabel(name));
    if (cells.length > 0) (isRemark ? remarks : columns).push(column);
  }
  return { sheet, top, side, rows, columns, remarks };
}

/** The top is the first row that is about as wide as the widest. A title is narrower. */
function findCorner({ rows }: Sheet): { top: number; side: number } {
  const side = rows.reduce(
    (least, cells) =>
      cells.filter(isFilled).length > 1 ? Math.min(least, cells.findIndex(isFilled)) : least,
    Infinity,
  );
  const widths = rows.map((cells) => cells.slice(side + 1).filter(isFilled).length);
  const widest = widths.reduce((most, width) => Math.max(most, width), 0);
  return { top: widths.findIndex((width) => width > widest / 2), side };
}

/** Whether a sheet that no name tells of has the looks of a grid. */
export function holdsOnlyNumbers({ sheet, rows, columns, remarks }: Grid): boolean {
  const fits = (cell: Cell): boolean => cell === undefined || isNumber(cell) || isDash(cell) || isCross(cell);
  return (
    columns.length > Math.max(1, remarks.length) &&
    rows.slice(0, 200).every((row) => columns.every((at) => fits(sheet.rows[row][at])))
  );
}

/** The unit that the user has settled for the corner, or that stands in it or in a title: `Distance (miles)`. */
export function unitOfGrid({ sheet, top, side }: Grid, kind: Quantity): Unit | undefined {
  const corner = sheet.rows[top][side];
  const titles = [corner, ...sheet.rows.slice(0, top).flat(), sheet.name].map(shown);
  const texts = titles.flatMap((title, rank) => {
    const parts = title.split(/[()[\],:]/).map((part) => part.trim());
    const words = title
      .split(/[^\p{L}\p{N}]+/u)
      .filter((word) => word.length > 1 && !/^(to|mi|mt|loads?|trips?)$/i.test(word));
    return [...(rank === 0 || parts.length > 1 ? parts.filter((part) => !/^to$/i.test(part)) : []), ...words];
  });
  return [choiceOf(sheet, corner, side).unit ?? '', ...texts]
    .map((text) => unitNamed(kind, text))
    .find(Boolean);
}

/** Makes the function that reads a cell of the grid as a number of some kind. */
export function gridReader(
  grid: Grid,
  kind: Quantity,
  unit: Unit | undefined,
): (row: number, column: number) => ReturnType<ReturnType<typeof numberReader>> {
  const { sheet, rows, side } = grid;
  const read = numberReader(
    kind,
    notationAmong(sheet, () => rows.flatMap((row) => sheet.rows[row].slice(side + 1))),
  );
  return (row, column) => {
    const format = sheet.formatUnits?.get(`${row},${column}`);
    return read(
      sheet.rows[row][column],
      unit ?? (format === undefined ? undefined : unitNamed(kind, format)),
    );
  };
}

export function nameAt({ sheet }: Grid, row: number, column: number, findings: Findings): string | undefined {
  const name = readText(sheet.rows[row][column] ?? NO_NAME);
  return name instanceof Unreadable ? void ask(findings, placeOf(sheet, row, column), name.cause) : name;
}

/** Calls `visit` for each filled cell that has both its names. */
export function eachCell(
  grid: Grid,
  findings: Findings,
  visit: (from: string, to: string, row: number, column: number) => void,
): void {
  const tops = grid.columns.map((column) => ({ column, to: nameAt(grid, grid.top, column, findings) }));
  for (const row of grid.rows) {
    const from = nameAt(grid, row, grid.side, findings);
    for (const { column, to } of tops)
      if (from !== undefined && to !== undefined && isFilled(grid.sheet.rows[row][column]))
        visit(from, to, row, column);
  }
}
