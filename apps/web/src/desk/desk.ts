import { clockToMinutes } from '#contract/day/clock';
import type { Plan } from '#contract/plan';
import type { Clock, ReportInput } from '#contract/request';
import type { Move } from '#planning/desk/trip-mover';
import { kept } from '../api/key.js';

export type News = Pick<ReportInput, 'delayMin' | 'tripsDone' | 'out'>;

/** What the dispatcher has done with one plan, and has not sent yet. */
export interface Desk {
  now?: Clock;
  /** By shift. */
  news: Record<string, News>;
  pinned: string[];
  moves: Move[];
  /** While this plan is a proposal: the plan that stays in force until it is accepted. */
  proposedFor?: string;
  /** The shifts that the dispatcher changed by hand on the way to this plan. Their drivers must be told too. */
  handMoved?: string[];
  /** The accepted replan that has taken this plan's place. */
  replacedBy?: string;
}

export const CLEAR_DESK: Desk = { news: {}, pinned: [], moves: [] };

export const keptDesk = async (planId: string): Promise<Desk> =>
  (await kept().read<Desk>(`desk/${planId}`)) ?? CLEAR_DESK;

export const keepDesk = (planId: string, desk: Desk | undefined): Promise<boolean> =>
  kept().write(`desk/${planId}`, desk);

/** In minutes. Until the dispatcher says what time it is, the day stands where its plan does. */
export const nowOf = ({ now }: Desk, { replannedAt = 0 }: Plan): number =>
  now ? clockToMinutes(now) : replannedAt;

export const hasBegun = (desk: Desk, plan: Plan): boolean =>
  plan.shifts.some(({ leaveAt }) => leaveAt < nowOf(desk, plan));

export const movedShifts = ({ moves }: Desk): string[] => [
  ...new Set(moves.flatMap(({ from, to }) => [from, to])),
];

/** Such as `out` or `late 40 min, pinned`. */
export function describeNews({ news, pinned, moves }: Desk, shift: string): string {
  const { out, delayMin, tripsDone } = Object.hasOwn(news, shift) ? news[shift] : {};
  return [
    out && 'out',
    !out && delayMin && `late ${delayMin} min`,
    tripsDone !== undefined && `${tripsDone} done`,
    pinned.includes(shift) && 'pinned',
    moves.some(({ from, to }) => from === shift || to === shift) && 'moved',
  ]
    .filter(Boolean)
    .join(', ');
}
