import { minutesToClock } from '#contract/day/clock';
import { useCallback, type ReactNode } from 'react';
import { api, type PlanStatus } from '../api/client.js';
import { useLoad } from '../api/use-load.js';
import { links } from '../routes.js';
import { Notice } from '../shared/states.js';
import { keptDesk } from './desk.js';
import { useOpenDesk } from './use-desk.js';

/** The first plan and the accepted replans, oldest first. It ends where the service no longer has one. */
async function lineOf(id: string): Promise<PlanStatus[]> {
  const line: PlanStatus[] = [];
  const statusOf = (planId?: string | null): Promise<PlanStatus | undefined> | undefined =>
    planId ? api.status(planId).catch(() => undefined) : undefined;
  for (let plan = await statusOf(id); plan; plan = await statusOf(plan.replanOf)) line.unshift(plan);
  for (let plan; line.length > 0 && (plan = await statusOf((await keptDesk(line.at(-1)!.id)).replacedBy));)
    line.push(plan);
  return line;
}

export function History(): ReactNode {
  const { id, desk } = useOpenDesk();
  const { value: line = [] } = useLoad(useCallback(() => lineOf(id), [id]));
  if (line.length < 2) return null;
  return (
    <>
      <nav className="history" aria-label="History of the day">
        <ol>
          {line.map((plan) => (
            <li key={plan.id}>
              <a href={links.plan(plan.id)} aria-current={plan.id === id ? 'page' : undefined}>
                {typeof plan.replannedAt !== 'number'
                  ? 'First plan'
                  : `${plan.id === id && desk.proposedFor ? 'Proposal' : 'Replan'} at ${minutesToClock(plan.replannedAt)}`}
              </a>
            </li>
          ))}
        </ol>
      </nav>
      {desk.replacedBy && (
        <Notice tone="warning" title="A replan has taken this plan’s place">
          <a href={links.plan(line.at(-1)!.id)}>Open the plan in force</a>
        </Notice>
      )}
    </>
  );
}
