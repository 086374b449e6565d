import type { Lane, Repair, Workings } from '#contract';
import { TurnRules } from '../../evaluate/turns.js';
import type { Problem } from '../../problem/problem.js';
import type { Shift } from '../../solution/part.js';
import { laneKey } from '../../textbook/chains/plan-chains.js';
import { belowUtilization } from './below-utilization.js';
import type { Cause } from './cause.js';
import { TruckCauses } from './truck-causes.js';

/** Gives the cause for any flow that the shifts, or the routes from these chains, do not haul whole. */
export function flowCauses(
  problem: Problem,
  shifts: readonly Shift[],
  chains: Workings['chains'],
  repairs: Repair[],
): (flow: number) => Cause {
  const { day, hauls } = problem;
  const rules = new TurnRules(problem);
  const trucks = day.fleets.length > 0 ? new TruckCauses(rules, shifts) : undefined;
  const inPoorChain = new Set(
    repairs.flatMap(({ chain, failed }) =>
      failed.includes('utilization') ? chains[chain].links.map(laneKey) : [],
    ),
  );
  return (flow) => {
    const lane = { from: day.points[hauls[flow].from].id, to: day.points[hauls[flow].to].id };
    if (hauls[flow].km === Infinity) return noRoad(lane);
    if (trucks) return trucks.causeOf(flow);
    const closes = rules.gapKm(flow, flow) < Infinity || inPoorChain.has(laneKey(lane));
    return closes ? belowUtilization(rules, flow) : noWayBack(lane, day.rules.maxLinks);
  };
}

const noRoad = ({ from, to }: Lane): Cause => ({
  reason: 'no-road',
  says: [
    `There is no road from ${from} to ${to}.`,
    'Give that leg a distance, or send the load from another point.',
  ],
});

function noWayBack({ from, to }: Lane, maxLinks: number): Cause {
  const [limit, remedy] =
    maxLinks < Infinity ? [` within maxLinks (${maxLinks})`, ', or raise maxLinks'] : ['', ''];
  return {
    reason: 'no-road',
    says: [
      `There is no road back from ${to} to ${from}, and no ring with other loads closes the turn${limit}.`,
      `Give the leg ${to} → ${from} a distance${remedy}.`,
    ],
  };
}
