import type { Day, Point } from '#contract/day/index';
import type { Tag } from '../view/markup.js';
import { pointsOf, sum, type Truck } from '../view/plan-view.js';
import { drawTable } from '../view/tables.js';
import { emsOf } from '../view/text-width.js';
import { closedHours, fullName, hours } from '../view/wording.js';
import { linesFor, tableHeight, WIDTH_PT } from './page-fit.js';

/** The ems of a line that hours and coordinates take. */
const DETAILS_EM = 21;
/** And the ems of one closure. */
const CLOSURE_EM = 7;

export interface Places {
  table?: Tag;
  heightAt(size: number): number;
}

const position = ({ lat, lon }: Point): string =>
  lat === undefined || lon === undefined ? '' : `${lat.toFixed(5)}, ${lon.toFixed(5)}`;

/** Where a driver's points are and when they are open. Left out when it would only repeat their names. */
export function placesOf(day: Day, truck: Truck): Places {
  const points = pointsOf(truck).map((index) => day.points[index]);
  const details = [
    { title: 'Open', cell: ({ opens, closes }: Point) => hours(opens, closes) },
    { title: 'Closed', cell: (point: Point) => closedHours(point).replaceAll(', ', '\n') },
    { title: 'Coordinates', cell: position },
  ].filter(({ cell }) => points.some(cell));
  if (details.length === 0) return { heightAt: () => 0 };
  const gapAndHead = 2;
  const detailsEm = DETAILS_EM + (points.some(closedHours) ? CLOSURE_EM : 0);
  return {
    table: drawTable([{ title: 'Place', cell: fullName }, ...details], points),
    heightAt: (size) =>
      tableHeight(size, gapAndHead, 1) +
      sum(points, (point) =>
        tableHeight(
          size,
          1,
          Math.max(point.closed.length, linesFor(emsOf(fullName(point)), WIDTH_PT / size - detailsEm)),
        ),
      ),
  };
}
