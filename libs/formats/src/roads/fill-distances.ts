import { type DistanceTable, openDay, type PlanRequest, type Point, type Warning } from '#contract';
import { fillTables, type LegTable } from './fill-tables.js';
import { missingLegs } from './missing-legs.js';
import { Osrm } from './osrm.js';
import { type RoadOptions, withValhalla } from './road-source.js';
import { roadWarnings } from './road-warnings.js';
import { blankGrid, type Router } from './router.js';

export interface FillOptions extends RoadOptions {
  onWarning?: (warning: Warning) => void;
}

/**
 * The request with tables added for the legs that planning may use and that no table gives.
 * @throws BadInputError for a file that is no map, or a point that is off Valhalla's map.
 * @throws RoadServerError if any leg cannot be had for another reason.
 */
export async function fillDistances(request: PlanRequest, options: FillOptions): Promise<PlanRequest> {
  const day = openDay(request);
  const tables = missingLegs(day).map((block): LegTable => {
    const [from, to] = [block.from, block.to].map((points) => points.map((point) => day.points[point]));
    return { from, to, size: block.size, km: blankGrid(from, to), minutes: blankGrid(from, to) };
  });
  const used = new Set(tables.flatMap(({ from, to }) => [...from, ...to]));
  const points = day.points.filter((point) => used.has(point));
  const fill = async (router: Router): Promise<void> => {
    await fillTables(router, tables, options);
    for (const warning of roadWarnings(router, tables, points)) options.onWarning?.(warning);
  };
  if (options.osrmUrl !== undefined) await fill(new Osrm(options.osrmUrl, options));
  else
    await withValhalla(options, async (valhalla) => {
      await valhalla.locate(points, request, options.signal);
      await fill(valhalla);
    });
  if (tables.length === 0) return request;
  return { ...request, distances: [...(request.distances ?? []), ...tables.map(toDistanceTable)] };
}

function toDistanceTable({ from, to, km, minutes }: LegTable): DistanceTable {
  const idsOf = (points: Point[]): string[] => points.map(({ id }) => id);
  return { from: idsOf(from), to: idsOf(to), km, minutes };
}
