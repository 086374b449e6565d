import { type DistanceTable, openDay, type PlanRequest, type Point, quote, type Warning } from '#contract';
import { amount, counted } from '../view/wording.js';
import { drain } from './drain.js';
import { missingLegs } from './missing-legs.js';
import { Osrm } from './osrm.js';
import { type RoadOptions, withValhalla } from './road-source.js';
import { AT_THE_ROAD_M, type RoadTable, type Router, type TableLimits } from './router.js';
import type { TruckSize } from './truck-size.js';

export interface FillOptions extends RoadOptions {
  onWarning?: (warning: Warning) => void;
}

/** The pace on the way from a point to its road, which is a site track at best. */
const OFF_ROAD_KMH = 15;
const MOST_NAMED_POINTS = 10;

/** A table that is being filled, with its points. */
interface Target {
  from: Point[];
  to: Point[];
  size: TruckSize;
  table: Required<DistanceTable>;
}

/** From a first row or column up to, but not including, a last. */
type Span = [number, number];

interface Tile {
  target: Target;
  rows: Span;
  columns: Span;
}

const lengthOf = ([start, end]: Span): number => end - start;

/**
 * The request with tables added for the legs that planning may use and that no table gives.
 * @throws BadInputError for a file that is no map, or a point that is off Valhalla's map.
 * @throws RoadServerError if any leg cannot be had for another reason.
 */
export async function fillDistances(request: PlanRequest, options: FillOptions): Promise<PlanRequest> {
  const day = openDay(request);
  const targets = missingLegs(day).map((block): Target => {
    const [from, to] = [block.from, block.to].map((points) => points.map((point) => day.points[point]));
    const blank = (): null[][] => from.map(() => to.map(() => null));
    const table = {
      from: from.map(({ id }) => id),
      to: to.map(({ id }) => id),
      km: blank(),
      minutes: blank(),
    };
    return { from, to, size: block.size, table };
  });
  const used = new Set(targets.flatMap(({ from, to }) => [...from, ...to]));
  const points = day.points.filter((point) => used.has(point));
  const fill = async (router: Router): Promise<void> => {
    await fillTargets(router, targets, options);
    const far = points.filter((point) => offRoadOf(router, point) > 0);
    if (far.length > 0) options.onWarning?.(farFromRoad(router, far));
  };
  if (options.osrmUrl !== undefined) await fill(new Osrm(options.osrmUrl, options));
  else
    await withValhalla(options, async (valhalla) => {
      await valhalla.locate(points, request, options.signal);
      await fill(valhalla);
    });
  if (targets.length === 0) return request;
  return { ...request, distances: [...(request.distances ?? []), ...targets.map(({ table }) => table)] };
}

async function fillTargets(router: Router, targets: Target[], options: RoadOptions): Promise<void> {
  const legs = targets.reduce((sum, { from, to }) => sum + from.length * to.length, 0);
  const waiting = targets.map((target): Tile => ({
    target,
    rows: [0, target.from.length],
    columns: [0, target.to.length],
  }));
  const limits = { ...router.limits };
  let legsDone = 0;
  await drain(waiting, router.atOnce, options.signal, async (tile, signal) => {
    const { target } = tile;
    const [rows, columns] = [lengthOf(tile.rows), lengthOf(tile.columns)];
    if (rows * columns > limits.legs || rows + columns > limits.points) {
      for (const piece of cut(tile, limits)) waiting.push(piece);
      return;
    }
    const [from, to] = [target.from.slice(...tile.rows), target.to.slice(...tile.columns)];
    const answer = await router.table(from, to, target.size, signal);
    if (answer) {
      copyInto(tile, answer, router);
      options.onStep?.(`road distances: ${amount((legsDone += rows * columns))} of ${counted(legs, 'leg')}`);
    } else if (rows * columns === 1) throw router.failure('finds even a single leg too big');
    else {
      limits.legs = Math.min(limits.legs, Math.floor((rows * columns) / 2));
      limits.points = Math.min(limits.points, Math.max(2, Math.floor((rows + columns) * 0.75)));
      waiting.push(tile);
    }
  });
}

/** Even tiles, as near to square as the limits allow: a router's work grows with the points, not with the legs. */
function cut(tile: Tile, { legs, points }: TableLimits): Tile[] {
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

function copyInto({ target, rows, columns }: Tile, answer: RoadTable, router: Router): void {
  const { km, minutes } = target.table;
  for (let row = rows[0]; row < rows[1]; row++)
    for (let column = columns[0]; column < columns[1]; column++) {
      const [from, to] = [target.from[row], target.to[column]];
      const metres = answer.metres[row - rows[0]][column - columns[0]];
      const seconds = answer.seconds[row - rows[0]][column - columns[0]];
      if (from.lat === to.lat && from.lon === to.lon) km[row][column] = minutes[row][column] = 0;
      else if (metres !== null && seconds !== null) {
        const offRoad = offRoadOf(router, from) + offRoadOf(router, to);
        // Two points on one stretch of road can come out a little below zero.
        km[row][column] = Math.round(Math.max(0, metres) + offRoad) / 1000;
        minutes[row][column] =
          Math.round((Math.max(0, seconds) + (3.6 * offRoad) / OFF_ROAD_KMH) / 0.6) / 100;
      }
    }
}

function offRoadOf(router: Router, point: Point): number {
  const metres = router.metresOffRoad(point);
  return metres > AT_THE_ROAD_M ? metres : 0;
}

function farFromRoad(router: Router, points: Point[]): Warning {
  const named = points
    .toSorted((a, b) => router.metresOffRoad(b) - router.metresOffRoad(a))
    .slice(0, MOST_NAMED_POINTS)
    .map((point) => `${quote(point.id)} (${amount(router.metresOffRoad(point))} m)`);
  const more = points.length > named.length ? ` and ${amount(points.length - named.length)} more` : '';
  const message =
    `${counted(points.length, 'point')} ${points.length === 1 ? 'lies' : 'lie'} over ${AT_THE_ROAD_M} m from a road: ` +
    `${named.join(', ')}${more}. The way to the road counts as a straight line at ${OFF_ROAD_KMH} km/h. ` +
    'Check the lat and lon, or give those of the gate.';
  return { code: 'far-from-road', message };
}
