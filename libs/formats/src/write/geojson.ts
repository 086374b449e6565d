import { rolesOf, trafficOf } from '../view/layout.js';
import type { PlanView } from '../view/plan-view.js';
import { thousandths } from './table.js';

type Position = [lon: number, lat: number];

/**
 * The points in use and the legs between them, each leg once with its traffic, as in RFC 7946.
 * A feature that lacks coordinates stays in, with a `null` geometry.
 */
export function planGeoJson(view: PlanView): object {
  const { points, roads } = view.day;
  const positionOf = (point: number): Position | undefined => {
    const { lon, lat } = points[point];
    return lon === undefined || lat === undefined ? undefined : [lon, lat];
  };
  const sites = [...rolesOf(view)].map(([point, role]) => {
    const coordinates = positionOf(point);
    const { id, name } = points[point];
    return feature(coordinates && { type: 'Point', coordinates }, { id, name, role });
  });
  const legs = trafficOf(view.tours).map(({ kind, from, to, amount }) => {
    const coordinates = [positionOf(from), positionOf(to)];
    return feature(coordinates.every(Boolean) ? { type: 'LineString', coordinates } : undefined, {
      kind,
      from: points[from].id,
      to: points[to].id,
      km: thousandths(roads.km(from, to)) ?? null,
      [view.plan.workings.unit]: thousandths(amount),
    });
  });
  return { type: 'FeatureCollection', features: [...sites, ...legs] };
}

const feature = (geometry: object | undefined, properties: object): object => ({
  type: 'Feature',
  geometry: geometry ?? null,
  properties,
});
