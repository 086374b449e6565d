import type { TableLimits } from './router.js';

/** From a first row or column up to, but not including, a last. */
export type Span = [number, number];

/** A part of a table. */
export interface Tile<Table> {
  table: Table;
  rows: Span;
  columns: Span;
}

export const lengthOf = ([start, end]: Span): number => end - start;

/** Of the one table that has these tiles down its diagonal. */
export function sizeOfAll(tiles: Tile<unknown>[]): TableLimits {
  const [rows, columns] = (['rows', 'columns'] as const).map((side) =>
    tiles.reduce((sum, tile) => sum + lengthOf(tile[side]), 0),
  );
  return { legs: rows * columns, points: rows + columns };
}

/** Tiles that are too large for one request, as several requests. */
export function split<T>(tiles: Tile<T>[], limits: TableLimits): Tile<T>[][] {
  const half = tiles.length >> 1;
  return half > 0 ? [tiles.slice(0, half), tiles.slice(half)] : cut(tiles[0], limits).map((tile) => [tile]);
}

/** Even tiles, as near to square as the limits allow: a router's work grows with the points, not with the legs. */
function cut<T>(tile: Tile<T>, { legs, points }: TableLimits): Tile<T>[] {
  const isTall = lengthOf(tile.rows) > lengthOf(tile.columns);
  const [short, long] = isTall ? (['columns', 'rows'] as const) : (['rows', 'columns'] as const);
  return divide(tile[short], Math.min(Math.sqrt(legs), points / 2)).flatMap((across) =>
    divide(tile[long], Math.min(legs / lengthOf(across), points - lengthOf(across))).map((along) => ({
      ...tile,
      [short]: across,
      [long]: along,
    })),
  );
}

function divide(span: Span, longest: number): Span[] {
  const parts = Math.ceil(lengthOf(span) / Math.floor(longest));
  const edge = (part: number): number => span[0] + Math.floor((lengthOf(span) * part) / parts);
  return Array.from({ length: parts }, (_, part) => [edge(part), edge(part + 1)]);
}
