import { minutesToClock } from '#contract/day/clock';
import { withEdits } from '#contract/day/edits';
import type { Plan, RequestEdit } from '#contract/plan';
import type { PlanRequest } from '#contract/request';
import { api } from '../api/client.js';
import { keepDay } from '../draft/kept-days.js';
import { links } from '../routes.js';
import { CLEAR_DESK, keepDesk, keptDesk, movedShifts, nowOf, type Desk } from './desk.js';

/** A dispatcher waits for a replan with a driver on the telephone. */
const REPLAN_SECONDS = 5;

interface InForce {
  id: string;
  /** With the dispatcher's moves. */
  plan: Plan;
  desk: Desk;
}

/** Asks for a replan with the desk's news and this day, and opens it as a proposal. */
export async function proposeReplan({ id, plan, desk }: InForce, day: PlanRequest): Promise<void> {
  const { flows, shifts, name, replannedAt } = plan;
  const ids = new Set(shifts.map((shift) => shift.id));
  const timeLimitSec = Math.min(REPLAN_SECONDS, day.options?.timeLimitSec ?? Infinity);
  const proposal = await api.replan(id, {
    now: minutesToClock(nowOf(desk, plan)),
    reports: Object.entries(desk.news).flatMap(([shift, news]) => (ids.has(shift) ? { shift, ...news } : [])),
    keep: [...new Set([...desk.pinned, ...movedShifts(desk)])].filter((shift) => ids.has(shift)),
    ...(desk.moves.length > 0 && { plan: { flows, shifts, name, replannedAt } }),
    request: { ...day, replan: undefined, options: { ...day.options, timeLimitSec } },
  });
  await keepDesk(proposal.id, {
    ...CLEAR_DESK,
    now: desk.now,
    pinned: desk.pinned,
    proposedFor: id,
    handMoved: movedShifts(desk),
  });
  location.hash = links.plan(proposal.id);
}

/** Plans again with the edit that some advice asks for. A proposal gives way to the new one. */
export async function followAdvice(
  inForce: InForce,
  request: PlanRequest,
  edits: RequestEdit[],
): Promise<void> {
  const { replan, ...day } = withEdits(request, edits);
  const { id, desk } = inForce;
  if (replan && desk.proposedFor) {
    const proposal = await api.replan(desk.proposedFor, { ...replan, request: day });
    await keepDesk(proposal.id, desk);
    await forget(id);
    location.hash = links.plan(proposal.id);
  } else if (replan || desk.now || desk.moves.length + desk.pinned.length > 0)
    await proposeReplan(inForce, day);
  else location.hash = links.plan((await api.submit(day)).id);
}

/** The proposal's own desk is the caller's to change. */
export async function accept(id: string, before: string): Promise<void> {
  await keepDesk(before, { ...CLEAR_DESK, now: (await keptDesk(before)).now, replacedBy: id });
  await keepDay(undefined, before);
}

/** The plan in force keeps its news, so that they can be mended and sent again. */
export async function discard(id: string, before: string): Promise<void> {
  await forget(id);
  location.hash = links.plan(before);
}

async function forget(id: string): Promise<void> {
  await api.delete(id);
  await keepDesk(id, undefined);
}
