import type { Flow, Repair, Unassigned, Workings } from '#contract';
import { advise, type LeftBehind, untried } from '../advice/advise.js';
import { flowCauses } from '../advice/causes/flow-causes.js';
import type { Trials } from '../advice/trials.js';
import { tidy } from '../model/amounts.js';
import { HAULED_TOLERANCE } from '../model/hauled.js';
import { jobsOf } from '../model/jobs.js';
import type { Setting } from '../setup/setting.js';
import type { UnmetJob } from '../textbook/transport/unmet-jobs.js';
import type { Haulage } from './haulage.js';

interface Workbook {
  flows: Flow[];
  /** The jobs that no supply or tip meets. */
  unmet: UnmetJob[];
  chains: Workings['chains'];
  repairs: Repair[];
}

/** An entry for all that the plan does not haul, with advice. A day with no fleets has no trials. */
export function unassignedOf(
  { relaxed, day }: Setting,
  { flows, unmet, chains, repairs }: Workbook,
  { hauled, driven }: Haulage,
  trials: Trials | undefined,
): Unassigned[] {
  const { hauls } = relaxed;
  const short = [...hauls.keys()].filter((flow) => hauls[flow].tonnes - hauled[flow] > HAULED_TOLERANCE);
  if (short.length + unmet.length === 0) return [];
  const causeOf = flowCauses(relaxed, driven, chains, repairs);
  const entries: LeftBehind[] = [
    ...unmet.map(({ tonnes, reason, says, ...named }) => ({
      job: jobsOf(day).of({ id: '', ...named }),
      flow: undefined,
      tonnes,
      cause: { reason, says },
    })),
    ...short.map((flow) => ({
      job: hauls[flow].job,
      flow: hauls[flow],
      tonnes: tidy(hauls[flow].tonnes - hauled[flow]),
      cause: causeOf(flow),
    })),
  ];
  const advice = trials ? advise(trials, entries) : entries.map(({ cause }) => untried(cause));
  const names = [
    ...unmet.map(({ says: _, ...named }) => named),
    ...short.map((flow) => ({ flow: flows[flow].id })),
  ];
  return entries.map(({ tonnes }, index) => ({ ...names[index], tonnes, ...advice[index] }));
}
