import { placeOf } from '../view/geometry.js';
import { rolesOf, trafficOf } from '../view/layout.js';
import type { PlanView } from '../view/plan-view.js';
import { openRoadMap } from '../view/road-map.js';
import { thousandths } from './table.js';

type Position = [lon: number, lat: number];

/**
 * The points in use and the legs between them, each leg once with its traffic, as in RFC 7946.
 * Legs follow their roads if the plan has a map. A feature that lacks coordinates stays in, with a `null` geometry.
 */
export function planGeoJson(view: PlanView): object {
  const { points, roads } = view.day;
  const positionOf = (point: number): Position | undefined => {
    const { lon, lat } = points[point];
    return lon === undefined || lat === undefined ? undefined : [lon, lat];
  };
  const map = view.plan.map && openRoadMap(view.day, view.plan.map);
  const sites = [...rolesOf(view)].map(([point, role]) => {
    const coordinates = positionOf(point);
    const { id, name } = points[point];
    return feature(coordinates && { type: 'Point', coordinates }, { id, name, role });
  });
  const legs = trafficOf(view.tours).map(({ kind, from, to, amount }) => {
    const road = map?.roadOf({ from, to })?.positions.map(placeOf);
    const bends = road?.slice(1, -1).map(({ lon, lat }) => [lon, lat].map((degrees) => +degrees.toFixed(5)));
    const coordinates = [positionOf(from), ...(bends ?? []), positionOf(to)];
    return feature(coordinates.every(Boolean) ? { type: 'LineString', coordinates } : undefined, {
      kind,
      from: points[from].id,
      to: points[to].id,
      km: thousandths(roads.km(from, to)) ?? null,
      [view.plan.workings.unit]: thousandths(amount),
    });
  });
  return { type: 'FeatureCollection', attribution: map?.credit, features: [...sites, ...legs] };
}

const feature = (geometry: object | undefined, properties: object): object => ({
  type: 'Feature',
  geometry: geometry ?? null,
  properties,
});
