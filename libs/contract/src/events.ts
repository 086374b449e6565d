import { PROBLEM_SHAPE } from './problem.js';
import { instant, number, object, oneOf, optional, orNull, type TypeOf } from './shape.js';

export const STAGES = ['transport', 'empty-runs', 'chains', 'optimize', 'checks'] as const;
export type Stage = (typeof STAGES)[number];

export const PLAN_STATES = ['queued', 'running', 'done', 'failed', 'cancelled'] as const;
export type PlanState = (typeof PLAN_STATES)[number];

export const isFinal = (state: PlanState): boolean => state !== 'queued' && state !== 'running';

export const EVENT_SHAPE = object({
  state: oneOf(PLAN_STATES),
  stage: orNull(oneOf(STAGES)),
  /** When it happened, in ISO 8601. */
  at: instant,
  /** The figures come from `optimize`, and describe its best plan so far. */
  cost: optional(number),
  lowerBound: optional(number),
  trucks: optional(number),
  error: optional(PROBLEM_SHAPE),
});
export type PlanEvent = TypeOf<typeof EVENT_SHAPE>;

/** Where planning stands. */
export interface Progress extends Pick<PlanEvent, 'cost' | 'lowerBound' | 'trucks'> {
  stage: Stage;
}
