import { type Point, quote, type Warning } from '#contract';
import { amount, counted } from '../view/wording.js';
import { type LegTable, OFF_ROAD_KMH, offRoadOf } from './fill-tables.js';
import { AT_THE_ROAD_M, type Router } from './router.js';

const MOST_NAMED_POINTS = 10;

/** What is odd about the points of tables that have been filled. */
export const roadWarnings = (router: Router, tables: LegTable[], points: Point[]): Warning[] => [
  ...farFromRoad(router, points),
  ...cutOff(tables, points),
];

function listOf(names: string[]): string {
  const more = names.length - MOST_NAMED_POINTS;
  return names.slice(0, MOST_NAMED_POINTS).join(', ') + (more > 0 ? ` and ${amount(more)} more` : '');
}

function farFromRoad(router: Router, points: Point[]): Warning[] {
  const names = points
    .filter((point) => offRoadOf(router, point) > 0)
    .sort((a, b) => offRoadOf(router, b) - offRoadOf(router, a))
    .map((point) => `${quote(point.id)} (${amount(offRoadOf(router, point))} m)`);
  const message =
    `${counted(names.length, 'point')} ${names.length === 1 ? 'lies' : 'lie'} over ${AT_THE_ROAD_M} m from a road: ` +
    `${listOf(names)}. The way to the road counts as a straight line at ${OFF_ROAD_KMH} km/h. ` +
    'Check the lat and lon, or give those of the gate.';
  return names.length > 0 ? [{ code: 'far-from-road', message }] : [];
}

function cutOff(tables: LegTable[], points: Point[]): Warning[] {
  const [blocked, reached] = [new Set<Point>(), new Set<Point>()];
  for (const { from, to, km } of tables)
    km.forEach((cells, row) =>
      cells.forEach((cell, column) => {
        if (cell !== 0) (cell === null ? blocked : reached).add(from[row]).add(to[column]);
      }),
    );
  const names = points
    .filter((point) => blocked.has(point) && !reached.has(point))
    .map(({ id }) => quote(id));
  const message =
    `No route was found to or from ${listOf(names)}. The nearest road may not join the rest of the map, or may be ` +
    "closed to a truck this large. Check the lat and lon, and the fleets' grossTonnes, heightM and lengthM.";
  return names.length > 0 ? [{ code: 'cut-off', message }] : [];
}
