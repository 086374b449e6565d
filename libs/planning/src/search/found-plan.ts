import type { Flow } from '#contract';
import { Allotment } from '../model/allotment.js';
import { addTo, toGrams } from '../model/amounts.js';
import type { Draft } from '../model/draft.js';
import { flowsOf, type Haul, openHauls } from '../model/hauls.js';
import type { Setting } from '../setup/setting.js';
import { flowKey, fromDraft, toDraft } from '../solution/drafts.js';
import type { Shift } from '../solution/part.js';

/** Shifts as stages hand them on. It has flows of its own only where they are not those of the setting. */
export interface FoundPlan {
  draft: Draft;
  flows?: Flow[];
}

export function foundPlanOf(setting: Setting, shifts: readonly Shift[]): FoundPlan {
  const { open: problem, day, flows: given } = setting;
  const carried = new Map<number, number>();
  for (const { trips, tonnes } of shifts) trips.forEach((haul, trip) => addTo(carried, haul, tonnes[trip]));
  const ways = new Map<string, Haul>();
  for (const [index, tonnes] of [...carried].sort((a, b) => a[0] - b[0])) {
    const haul = problem.hauls[index];
    ways.set(flowKey(haul), { ...haul, tonnes: tonnes + (ways.get(flowKey(haul))?.tonnes ?? 0) });
  }
  const room = new Map(given.map((flow) => [flowKey(flow), toGrams(flow.tonnes)]));
  const draftOver = (flows: Haul[]): Draft => ({ shifts: toDraft(problem, shifts, flows), routes: [] });
  if ([...ways].every(([key, { tonnes }]) => toGrams(tonnes) <= (room.get(key) ?? 0)))
    return { draft: draftOver(given) };
  const allotment = new Allotment(day);
  for (const { job, stock, tonnes } of ways.values())
    if (stock) allotment.give(job, stock, Math.max(1, toGrams(tonnes)));
  allotment.giveLeftovers();
  const { hauls } = allotment;
  return { draft: draftOver(hauls), flows: flowsOf(day, hauls) };
}

export function shiftsOf({ open, day, flows: given }: Setting, { draft, flows }: FoundPlan): Shift[] {
  return fromDraft(open, draft.shifts, flows ? openHauls(day, flows) : given);
}
