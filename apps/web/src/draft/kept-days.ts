import type { PlanRequest } from '#contract';
import { kept } from '../api/key.js';
import { links } from '../routes.js';
import type { DayDraft } from './day-draft.js';

/** There is one new day, and one set of edits for the day of each plan. */
const nameOf = (planId?: string): string => `day/${planId ?? 'new'}`;

export const keptDay = (planId?: string): Promise<DayDraft | undefined> => kept().read(nameOf(planId));

export const keepDay = (draft: DayDraft | undefined, planId?: string): Promise<boolean> =>
  kept().write(nameOf(planId), draft);

export const hasRows = ({ lists }: DayDraft): boolean =>
  Object.values(lists).some(({ length }) => length > 0);

/** Opens a day in the grids, in place of the one that is there if the user agrees. */
export async function startEditing(request: PlanRequest, onStart?: () => void): Promise<void> {
  const before = await keptDay();
  const question = 'You are editing another day, which has not been planned. Throw it away?';
  if (before && hasRows(before) && !confirm(question)) return;
  await keepDay((await import('./day-draft.js')).draftOf(request));
  onStart?.();
  location.hash = links.day;
}
