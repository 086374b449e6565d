import type { Flow, Lane, Repair, Unassigned, Workings } from '#contract';
import { TurnRules } from '../../evaluate/turns.js';
import { tidy } from '../../model/amounts.js';
import { HAULED_TOLERANCE } from '../../model/hauled.js';
import type { Setting } from '../../setup/setting.js';
import { laneKey } from '../../textbook/chains/plan-chains.js';
import type { Haulage } from '../haulage.js';
import { belowUtilization } from './below-utilization.js';
import type { Cause } from './cause.js';
import { TruckCauses } from './truck-causes.js';

/** An entry for every flow that the draft does not haul whole. */
export function unhauledFlows(
  { relaxed }: Setting,
  flows: Flow[],
  { hauled, driven }: Haulage,
  chains: Workings['chains'],
  repairs: Repair[],
): Unassigned[] {
  const { day, hauls } = relaxed;
  const rules = new TurnRules(relaxed);
  const short = [...hauls.keys()].filter((flow) => hauls[flow].tonnes - hauled[flow] > HAULED_TOLERANCE);
  if (short.length === 0) return [];
  const trucks = day.fleets.length > 0 ? new TruckCauses(rules, driven) : undefined;
  const inPoorChain = new Set(
    repairs.flatMap(({ chain, failed }) =>
      failed.includes('utilization') ? chains[chain].links.map(laneKey) : [],
    ),
  );
  const causeOf = (flow: number): Cause => {
    const lane = { from: day.points[hauls[flow].from].id, to: day.points[hauls[flow].to].id };
    if (hauls[flow].km === Infinity) return noRoad(lane);
    if (trucks) return trucks.causeOf(flow);
    const closes = rules.gapKm(flow, flow) < Infinity || inPoorChain.has(laneKey(lane));
    return closes ? belowUtilization(rules, flow) : noWayBack(lane, day.rules.maxLinks);
  };
  return short.map((flow) => ({
    flow: flows[flow].id,
    tonnes: tidy(hauls[flow].tonnes - hauled[flow]),
    ...causeOf(flow),
  }));
}

const noRoad = ({ from, to }: Lane): Cause => ({
  reason: 'no-road',
  message: `There is no road from ${from} to ${to}. Give that leg a distance, or send the load from another point.`,
});

function noWayBack({ from, to }: Lane, maxLinks: number): Cause {
  const [limit, remedy] =
    maxLinks < Infinity ? [` within maxLinks (${maxLinks})`, ', or raise maxLinks'] : ['', ''];
  return {
    reason: 'no-road',
    message: `There is no road back from ${to} to ${from}, and no ring with other loads closes the turn${limit}. Give the leg ${to} → ${from} a distance${remedy}.`,
  };
}
