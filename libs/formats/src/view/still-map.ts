import { frameAround } from './frame.js';
import { reachOf, trafficOf, type Layout } from './layout.js';
import { drawLegSample, drawMap, drawRoleSamples } from './map.js';
import { tag, type Tag } from './markup.js';
import { legKindsOf, pointsOf, type PlanView, type Truck } from './plan-view.js';

/** For the base maps of one route sheet, and of all of them: a report must stay small enough to open and print. */
const [MOST_CORNERS, MOST_CORNERS_IN_ALL] = [3000, 1_000_000];

/** The whole plan at a glance, with its legend. */
export function drawStillMap(view: PlanView, layout: Layout, width: number, height: number): Tag {
  const [sites, traffic] = [[...layout.sites.values()], trafficOf(view.tours)];
  const frame = frameAround(reachOf(layout, traffic, sites), width, height);
  const { svg, note } = drawMap(layout, traffic, sites, frame);
  const legs = legKindsOf(view).map((kind) => tag('li', drawLegSample(kind)));
  return tag('figure.still', svg, tag('figcaption', tag('ul.legend', legs, drawRoleSamples(layout)), note));
}

/** One truck's day, for its route sheet. The sheet is handed out alone, so the map bears its own credit. */
export function drawShiftMap(
  view: PlanView,
  layout: Layout,
  truck: Truck,
  width: number,
  height: number,
): Tag {
  const sites = pointsOf(truck).flatMap((index) => layout.sites.get(index) ?? []);
  const traffic = trafficOf([truck]);
  const frame = frameAround(reachOf(layout, traffic, sites), width, height);
  const corners = Math.min(MOST_CORNERS, MOST_CORNERS_IN_ALL / view.trucks.length);
  const { svg } = drawMap(layout, traffic, sites, frame, corners);
  const credit = layout.roads && tag('text.credit', { x: width - 4, y: height - 4 }, layout.roads.credit);
  return { ...svg, children: [...svg.children, credit] };
}
