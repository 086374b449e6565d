import type { Day } from '#contract';
import { laneKey } from '../chains/plan-chains.js';
import { groupBy, workingsUnit } from '../../model/amounts.js';
import type { ChainedResults } from '../../model/stage.js';

/** The same closed turn over flows, driven for so many trips or grams. */
export interface Turns {
  group: string;
  flows: number[];
  amount: number;
}

/**
 * The turns of each chain. A chain knows only lanes, and several flows may share one, so a chain falls into
 * further turns wherever one of its flows runs out. Flows of a higher priority take the earlier, shorter chains.
 */
export function turnsOfChains(
  day: Day,
  results: ChainedResults,
  priorityOf: (flow: number) => number,
): Turns[][] {
  const { toWhole } = workingsUnit(day);
  const { flows } = results.transport;
  const waiting = groupBy(
    results['empty-runs'].loadedRuns
      .map((run) => ({ ...run, amount: toWhole(run.amount) }))
      .sort((a, b) => priorityOf(b.flow) - priorityOf(a.flow)),
    ({ group, flow }) => group + laneKey(flows[flow]),
  );
  return results.chains.chains.map(({ group, links, intensity }) => {
    const queues = links.map((link) => waiting.get(group + laneKey(link))!);
    const turns: Turns[] = [];
    for (let left = toWhole(intensity); left > 0;) {
      const amount = Math.min(left, ...queues.map(([first]) => first.amount));
      turns.push({ group, flows: queues.map(([first]) => first.flow), amount });
      for (const queue of queues) if ((queue[0].amount -= amount) === 0) queue.shift();
      left -= amount;
    }
    return turns;
  });
}
