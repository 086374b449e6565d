import { type DistanceTable, openDay, type PlanRequest, type Point } from '#contract';
import { missingLegs } from './missing-legs.js';
import { Osrm, type OsrmOptions } from './osrm.js';

export interface FillOptions extends OsrmOptions {
  onProgress?: (legsDone: number, legs: number) => void;
}

/** Within `osrm-routed`'s default `--max-table-size`, and in a URL of about 2 kB. */
const MOST_POINTS = 100;
const AT_ONCE = 4;

/** A table that is being filled, with its points. */
interface Target {
  from: Point[];
  to: Point[];
  table: Required<DistanceTable>;
}

/** A part of a target, from its first row and column up to, but not including, its last. */
interface Tile {
  target: Target;
  rows: [number, number];
  columns: [number, number];
}

const lengthOf = ([start, end]: [number, number]): number => end - start;

/**
 * The request with tables added for the legs that planning may use and that no table gives.
 * @throws RoadServerError if any of them cannot be had.
 */
export async function fillDistances(request: PlanRequest, options: FillOptions): Promise<PlanRequest> {
  const osrm = new Osrm(options);
  const day = openDay(request);
  const targets = missingLegs(day).map((block): Target => {
    const [from, to] = [block.from, block.to].map((points) => points.map((point) => day.points[point]));
    const blank = (): null[][] => from.map(() => to.map(() => null));
    return {
      from,
      to,
      table: { from: from.map(({ id }) => id), to: to.map(({ id }) => id), km: blank(), minutes: blank() },
    };
  });
  if (targets.length === 0) return request;

  const legs = targets.reduce((sum, { from, to }) => sum + from.length * to.length, 0);
  const waiting = targets.map((target): Tile => ({
    target,
    rows: [0, target.from.length],
    columns: [0, target.to.length],
  }));
  const failed = new AbortController();
  const signal = AbortSignal.any([failed.signal, ...(options.signal ? [options.signal] : [])]);
  let [mostPoints, legsDone] = [MOST_POINTS, 0];

  const work = async (): Promise<void> => {
    for (let tile = waiting.pop(); tile; tile = waiting.pop()) {
      const [rows, columns] = [lengthOf(tile.rows), lengthOf(tile.columns)];
      if (rows + columns > mostPoints) waiting.push(...halvesOf(tile));
      else if (await fillTile(osrm, tile, signal)) options.onProgress?.((legsDone += rows * columns), legs);
      else if (rows + columns === 2) throw osrm.failure('finds even a single leg too big');
      else {
        mostPoints = Math.min(mostPoints, Math.max(2, Math.floor((rows + columns) * 0.75)));
        waiting.push(tile);
      }
    }
  };
  try {
    await Promise.all(Array.from({ length: AT_ONCE }, work));
  } finally {
    failed.abort();
  }
  return { ...request, distances: [...(request.distances ?? []), ...targets.map(({ table }) => table)] };
}

function halvesOf(tile: Tile): Tile[] {
  const side = lengthOf(tile.rows) > lengthOf(tile.columns) ? 'rows' : 'columns';
  const [start, end] = tile[side];
  const middle = (start + end) >> 1;
  return [
    { ...tile, [side]: [start, middle] },
    { ...tile, [side]: [middle, end] },
  ];
}

/** False if the tile is too big for the server. */
async function fillTile(osrm: Osrm, { target, rows, columns }: Tile, signal: AbortSignal): Promise<boolean> {
  const answer = await osrm.table(target.from.slice(...rows), target.to.slice(...columns), signal);
  answer?.distances.forEach((line, row) =>
    line.forEach((metres, column) => {
      const seconds = answer.durations[row][column];
      if (metres === null || seconds === null) return;
      // Two points on one stretch of road can come out a little below zero.
      target.table.km[rows[0] + row][columns[0] + column] = Math.max(0, Math.round(metres)) / 1000;
      target.table.minutes[rows[0] + row][columns[0] + column] = Math.max(0, Math.round(seconds / 0.6)) / 100;
    }),
  );
  return answer !== undefined;
}
