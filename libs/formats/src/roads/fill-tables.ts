import type { Point } from '#contract';
import { amount, counted } from '../view/wording.js';
import { drain } from './drain.js';
import type { RoadOptions } from './road-source.js';
import { AT_THE_ROAD_M, type Grid, type RoadTable, type Router } from './router.js';
import { lengthOf, sizeOfAll, split, type Tile } from './tiles.js';
import type { TruckSize } from './truck-size.js';

/** The pace on the way from a point to its road, which is a site track at best. */
export const OFF_ROAD_KMH = 15;
/** With more tables than this, small ones share a request if the router likes that. */
const FEW_TABLES = 10;

export interface LegTable {
  from: Point[];
  to: Point[];
  size: TruckSize;
  km: Grid;
  minutes: Grid;
}

/** Asks for every leg of the tables, in requests that are as large as the router takes. */
export async function fillTables(router: Router, tables: LegTable[], options: RoadOptions): Promise<void> {
  const legsOf = ({ rows, columns }: Tile<LegTable>): number => lengthOf(rows) * lengthOf(columns);
  const wholes = tables
    .map((table): Tile<LegTable> => ({ table, rows: [0, table.from.length], columns: [0, table.to.length] }))
    .sort((a, b) => legsOf(a) - legsOf(b));
  const waiting =
    router.sharesRequests && wholes.length > FEW_TABLES ? [wholes] : wholes.map((tile) => [tile]);
  const allLegs = wholes.reduce((sum, tile) => sum + legsOf(tile), 0);
  const limits = { ...router.limits };
  let legsDone = 0;

  await drain(waiting, router.atOnce, options.signal, async (tiles, signal) => {
    const { legs, points } = sizeOfAll(tiles);
    if (legs > limits.legs || points > limits.points) {
      for (const part of split(tiles, limits)) waiting.push(part);
      return;
    }
    const from = tiles.flatMap(({ table, rows }) => table.from.slice(...rows));
    const to = tiles.flatMap(({ table, columns }) => table.to.slice(...columns));
    const answer = await router.table(from, to, tiles[0].table.size, signal);
    if (answer) {
      copyInto(tiles, answer, router);
      for (const tile of tiles) legsDone += legsOf(tile);
      options.onStep?.(`road distances: ${amount(legsDone)} of ${counted(allLegs, 'leg')}`);
    } else if (legs === 1) throw router.failure('finds even a single leg too big');
    else {
      limits.legs = Math.min(limits.legs, Math.floor(legs / 2));
      limits.points = Math.min(limits.points, Math.max(2, Math.floor(points * 0.75)));
      waiting.push(tiles);
    }
  });
}

/** The metres between a point and its road that count as part of its legs. */
export function offRoadOf(router: Router, point: Point): number {
  const metres = router.metresOffRoad(point);
  return metres > AT_THE_ROAD_M ? metres : 0;
}

function copyInto(tiles: Tile<LegTable>[], answer: RoadTable, router: Router): void {
  let [top, left] = [0, 0];
  for (const { table, rows, columns } of tiles) {
    for (let row = rows[0]; row < rows[1]; row++)
      for (let column = columns[0]; column < columns[1]; column++) {
        const [from, to] = [table.from[row], table.to[column]];
        const metres = answer.metres[top + row - rows[0]][left + column - columns[0]];
        const seconds = answer.seconds[top + row - rows[0]][left + column - columns[0]];
        if (from.lat === to.lat && from.lon === to.lon)
          table.km[row][column] = table.minutes[row][column] = 0;
        else if (metres !== null && seconds !== null) {
          const offRoad = offRoadOf(router, from) + offRoadOf(router, to);
          // Two points on one stretch of road can come out a little below zero.
          const minutes = (Math.max(0, seconds) + (3.6 * offRoad) / OFF_ROAD_KMH) / 60;
          table.km[row][column] = Math.round(Math.max(0, metres) + offRoad) / 1000;
          table.minutes[row][column] = Math.round(100 * minutes) / 100;
        }
      }
    top += lengthOf(rows);
    left += lengthOf(columns);
  }
}
