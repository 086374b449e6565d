import { groupBy } from '../../model/amounts.js';
import { type ChainTracer, type Run, type TracedChain, UNBALANCED } from './runs.js';

/** Where a loading point's row meets an unloading point's column. */
interface Cell {
  row: string;
  column: string;
  loaded: number;
  empty: number;
}

/** A contour turns at a loaded cell into its column, and at an empty cell into its row. */
interface Corner {
  cell: Cell;
  kind: 'loaded' | 'empty';
}

/** Writes both kinds of run into one grid, takes the cells that hold both, then traces closed contours. */
export const traceByCombinedMatrix: ChainTracer = (loadedRuns, emptyRuns) => {
  const cells = combine(loadedRuns, emptyRuns);
  const [rows, columns] = [groupBy(cells, ({ row }) => row), groupBy(cells, ({ column }) => column)];
  const chains = cells
    .filter(({ loaded, empty }) => loaded > 0 && empty > 0)
    .map((cell) =>
      fixContour([
        { cell, kind: 'loaded' },
        { cell, kind: 'empty' },
      ]),
    );
  for (const cell of cells) {
    while (cell.loaded > 0) chains.push(fixContour(traceContour(cell, rows, columns)));
  }
  return chains;
};

function combine(loadedRuns: readonly Run[], emptyRuns: readonly Run[]): Cell[] {
  const cells = new Map<string, Cell>();
  const cellAt = (row: string, column: string): Cell => {
    const key = JSON.stringify([row, column]);
    if (!cells.has(key)) cells.set(key, { row, column, loaded: 0, empty: 0 });
    return cells.get(key)!;
  };
  for (const { from, to, amount } of loadedRuns) cellAt(from, to).loaded += amount;
  for (const { from, to, amount } of emptyRuns) cellAt(to, from).empty += amount;
  return [...cells.values()];
}

/** Moves along columns and rows in turn until it meets one again. The corners since then are a closed contour. */
function traceContour(first: Cell, rows: Map<string, Cell[]>, columns: Map<string, Cell[]>): Corner[] {
  const corners: Corner[] = [];
  // For each line met so far, the place of the corner at which the contour left it.
  const [leftRow, leftColumn] = [new Map<string, number>(), new Map<string, number>()];
  for (let cell = first; ;) {
    leftRow.set(cell.row, corners.length);
    corners.push({ cell, kind: 'loaded' });
    if (leftColumn.has(cell.column)) return corners.slice(leftColumn.get(cell.column));
    cell = nextCorner(columns.get(cell.column)!, 'empty', ({ row }) => leftRow.get(row));

    leftColumn.set(cell.column, corners.length);
    corners.push({ cell, kind: 'empty' });
    if (leftRow.has(cell.row)) return corners.slice(leftRow.get(cell.row));
    cell = nextCorner(rows.get(cell.row)!, 'loaded', ({ column }) => leftColumn.get(column));
  }
}

/** The cell of a line that closes the shortest contour or, if none closes one, that holds the most. */
function nextCorner(line: Cell[], kind: Corner['kind'], closesAt: (cell: Cell) => number | undefined): Cell {
  const open = line.filter((cell) => cell[kind] > 0);
  if (open.length === 0) throw new Error(UNBALANCED);
  return open.reduce((best, cell) =>
    ((closesAt(cell) ?? -1) - (closesAt(best) ?? -1) || cell[kind] - best[kind]) > 0 ? cell : best,
  );
}

function fixContour(corners: Corner[]): TracedChain {
  const intensity = Math.min(...corners.map(({ cell, kind }) => cell[kind]));
  for (const { cell, kind } of corners) cell[kind] -= intensity;
  const links = corners
    .filter(({ kind }) => kind === 'loaded')
    .map(({ cell }) => ({ from: cell.row, to: cell.column }));
  return { links, intensity };
}
