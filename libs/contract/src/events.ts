import type { Problem } from './problem.js';

export const STAGES = ['transport', 'empty-runs', 'chains', 'optimize', 'checks'] as const;
export type Stage = (typeof STAGES)[number];

export type PlanState = 'queued' | 'running' | 'done' | 'failed' | 'cancelled';

export const isFinal = (state: PlanState): boolean => state !== 'queued' && state !== 'running';

/** Where planning stands. The figures come from `optimize`, and describe its best plan so far. */
export interface Progress {
  stage: Stage;
  cost?: number;
  lowerBound?: number;
  trucks?: number;
}

export interface PlanEvent extends Omit<Progress, 'stage'> {
  state: PlanState;
  stage: Stage | null;
  /** When it happened, in ISO 8601. */
  at: string;
  error?: Problem;
}
