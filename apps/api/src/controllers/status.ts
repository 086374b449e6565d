import type { Method, PlanState, Problem, Stage } from '#contract';
import type { Outcome, PlanRecord } from '#pipeline';

export interface PlanStatus extends Partial<Outcome> {
  id: string;
  state: PlanState;
  stage: Stage | null;
  error: Problem | null;
  name?: string;
  method?: Method;
  priority: number;
  progress?: PlanRecord['progress'];
  createdAt: string;
  finishedAt?: string;
  expiresAt?: string;
}

export function statusOf(record: PlanRecord): PlanStatus {
  const { id, state, stage, error = null, name, method, priority, progress, createdAt, finishedAt } = record;
  const expiresAt = record.expiresAt === undefined ? undefined : new Date(record.expiresAt).toISOString();
  return {
    id,
    state,
    stage,
    error,
    name,
    method,
    priority,
    progress,
    createdAt,
    finishedAt,
    expiresAt,
    ...record.outcome,
  };
}
