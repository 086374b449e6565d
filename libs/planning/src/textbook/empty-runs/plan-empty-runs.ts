import type { Day, EmptyRun, Warning } from '#contract';
import { loadHighs } from '../../lp/highs.js';
import { groupBy, sumOf, toGrams, workingsUnit } from '../../model/amounts.js';
import { type Haul, openHauls, tripsFor } from '../../model/hauls.js';
import type { EmptyRunsResult, TransportResult } from '../../model/stage.js';
import { listed } from '../../model/wording.js';
import { payloadOf } from '../../rules/payload.js';
import { chooseTruckTypes, WHOLE_DAY_GROUP } from './groups.js';
import { leastEmptyRuns, type Load } from './least-empty-runs.js';

interface GroupLoad extends Load {
  group: string;
  flow: number;
}

/** Solves the least-empty-run problem of each group. */
export async function planEmptyRuns(
  day: Day,
  { flows }: Pick<TransportResult, 'flows'>,
): Promise<EmptyRunsResult> {
  const highs = await loadHighs();
  const { fromWhole } = workingsUnit(day);
  const result: EmptyRunsResult = { loadedRuns: [], emptyRuns: [], warnings: [] };
  const leftOut: string[] = [];
  const hauls = openHauls(day, flows);
  const allLoads = loadsOf(day, hauls).filter(({ amount }) => amount > 0);
  for (const [group, loads] of groupBy(allLoads, (load) => load.group)) {
    const { runs, closed } = leastEmptyRuns(highs, day, loads);
    loads.forEach(({ flow, amount }, index) => {
      if (closed[index] > 0) result.loadedRuns.push({ group, flow, amount: fromWhole(closed[index]) });
      if (closed[index] < amount) leftOut.push(flows[flow].id);
    });
    for (const { from, to, amount } of runs) {
      result.emptyRuns.push({
        group,
        from: day.points[from].id,
        to: day.points[to].id,
        amount: fromWhole(amount),
      });
    }
  }
  if (leftOut.length > 0) result.warnings.push(leftOutWarning(leftOut));
  return result;
}

/** In km with fleets, and in tonne-km without. */
export const emptyRunKm = ({ roads, pointIndex }: Day, runs: readonly EmptyRun[]): number =>
  sumOf(runs, ({ from, to, amount }) => amount * roads.km(pointIndex.get(from)!, pointIndex.get(to)!));

function loadsOf(day: Day, hauls: Haul[]): GroupLoad[] {
  if (day.fleets.length === 0) {
    return hauls.flatMap((haul, flow) =>
      haul.km < Infinity ? { group: WHOLE_DAY_GROUP, flow, haul, amount: toGrams(haul.tonnes) } : [],
    );
  }
  return chooseTruckTypes(day, hauls).flatMap((type, flow) => {
    if (!type) return [];
    const haul = hauls[flow];
    const amount = tripsFor(haul.tonnes, payloadOf(day, type.fleets[0], haul));
    return { group: type.name, flow, haul, amount };
  });
}

const leftOutWarning = (ids: string[]): Warning => ({
  code: 'unchained-loads',
  message: `No empty run closes all the loads of ${listed(ids)} into a chain, so the workings leave those loads out.`,
});
