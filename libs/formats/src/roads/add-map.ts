import { openDay, type Plan, type PlanMap, type PlanRequest } from '#contract';
import { boxOf, encodeLine, mercator, metreAt, type Position } from '../view/geometry.js';
import { layOut, trafficOf } from '../view/layout.js';
import { viewPlan } from '../view/plan-view.js';
import { amount, counted } from '../view/wording.js';
import { drain } from './drain.js';
import { legSizes } from './missing-legs.js';
import { type RoadOptions, withValhalla } from './road-source.js';

const CREDIT = '© OpenStreetMap contributors';
const TOLERANCE_M = 3;
/** Each takes a search, and room in the plan. The least used of any more are drawn as with no map. */
const MOST_LEGS = 20_000;

/**
 * The plan with its legs' roads and a base map, if the source has any. The plan is worth more than its picture,
 * so a failure or an abort only adds a warning.
 */
export async function addMap(request: PlanRequest, plan: Plan, options: RoadOptions): Promise<Plan> {
  if (options.mapFile === undefined && options.valhallaUrl === undefined) return plan;
  try {
    const map = await mapOf(request, plan, options);
    return map ? { ...plan, map } : plan;
  } catch (error) {
    const cause = options.signal?.aborted ? 'The drawing was interrupted.' : (error as Error).message;
    const message = `The plan holds, but its legs are not drawn along their roads. ${cause}`;
    return { ...plan, warnings: [...plan.warnings, { code: 'no-map', message }] };
  }
}

async function mapOf(request: PlanRequest, plan: Plan, options: RoadOptions): Promise<PlanMap | undefined> {
  const view = viewPlan(openDay(request), plan);
  const { geographic, sites } = layOut(view);
  if (!geographic || sites.size === 0) return undefined;
  const [{ baseMap }, { default: simplify }] = await Promise.all([
    import('./base-map.js'),
    import('simplify-js'),
  ]);
  const { points } = view.day;
  const located = trafficOf(view.tours).filter(({ from, to }) =>
    [from, to].every((end) => points[end].lat !== undefined),
  );
  const links = [...new Map(located.map((leg) => [`${leg.from} ${leg.to}`, leg])).values()].slice(
    0,
    MOST_LEGS,
  );
  const sizeFor = legSizes(view.day);

  return withValhalla(options, async (valhalla) => {
    const lines = new Map<object, Position[]>();
    let done = 0;
    await drain([...links], valhalla.atOnce, options.signal, async (link, signal) => {
      const [from, to] = [points[link.from], points[link.to]];
      const way = await valhalla.route(from, to, sizeFor(link.from, link.to), signal);
      const [start, end] = [from, to].map(mercator);
      if (way) lines.set(link, simplify([start, ...way.line, end], TOLERANCE_M * metreAt(start), true));
      options.onStep?.(`drawing the roads: ${amount(++done)} of ${counted(links.length, 'leg')}`);
    });
    const legs = links
      .filter((link) => lines.has(link))
      .map((link) => ({
        from: points[link.from].id,
        to: points[link.to].id,
        line: encodeLine(lines.get(link)!),
      }));
    const around = [...sites.values(), ...[...lines.values()].flatMap(boxOf)];
    return { credit: CREDIT, legs, ...(await baseMap(valhalla.engine, around, options.signal)) };
  });
}
