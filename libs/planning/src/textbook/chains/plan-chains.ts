import type { ChainMethod, Day, Lane } from '#contract';
import { groupBy, sumOf, workingsUnit } from '../../model/amounts.js';
import type { ChainsResult, EmptyRunsResult, TransportResult } from '../../model/stage.js';
import { traceByCombinedMatrix } from './combined-matrix.js';
import { traceByLinkTable } from './link-table.js';
import type { ChainTracer } from './runs.js';

const TRACERS: Record<ChainMethod, ChainTracer> = {
  'link-table': traceByLinkTable,
  'combined-matrix': traceByCombinedMatrix,
};

export const laneKey = ({ from, to }: Lane): string => JSON.stringify([from, to]);

/** Cuts each group's loaded and empty runs into closed chains, by the day's method. */
export function planChains(day: Day, { flows }: TransportResult, runs: EmptyRunsResult): ChainsResult {
  const { toWhole, fromWhole } = workingsUnit(day);
  const emptyRunsOf = groupBy(runs.emptyRuns, ({ group }) => group);
  const chains = [...groupBy(runs.loadedRuns, ({ group }) => group)].flatMap(([group, loads]) => {
    const loaded = [...groupBy(loads, ({ flow }) => laneKey(flows[flow])).values()].map((onLane) => {
      const { from, to } = flows[onLane[0].flow];
      return { from, to, amount: sumOf(onLane, ({ amount }) => toWhole(amount)) };
    });
    const empty = emptyRunsOf
      .get(group)!
      .map(({ from, to, amount }) => ({ from, to, amount: toWhole(amount) }));
    return TRACERS[day.options.chains](loaded, empty).map(({ links, intensity }) => ({
      group,
      links,
      intensity: fromWhole(intensity),
    }));
  });
  return { chains };
}
