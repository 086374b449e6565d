import { setImmediate } from 'node:timers/promises';
import type { StopCause } from '#contract';
import { type Allowance, Budget, type SearchLimits } from '../../model/budget.js';

/** Steps of an inner loop that take roughly a second. */
export const STEPS_PER_EFFORT = 2e8;
const YIELD_EVERY_MS = 20;

/** A `Budget` for the search over rings, which counts steps and has to listen for a stop. */
export class WorkBudget {
  steps = 0;
  private yieldedAt = Date.now();

  /** A task brings the budget of its allowance. */
  constructor(
    readonly limits: SearchLimits,
    private readonly budget = Budget.of(limits),
  ) {}

  /** What is left of this share of the whole budget. */
  allowance(share: number): Allowance {
    const { budget } = this;
    budget.counted = this.steps / STEPS_PER_EFFORT;
    return { seconds: Math.max(0, share * budget.seconds - budget.spent), deadline: budget.deadline };
  }

  /** Why the search cannot go on, given that it may use this share of the whole budget. */
  stopCause(share = 1): StopCause | undefined {
    if (this.limits.signal?.aborted) return 'interrupted';
    this.budget.counted = this.steps / STEPS_PER_EFFORT;
    return this.budget.progress >= share ? this.budget.stopCause : undefined;
  }

  /** Also gives the event loop a turn now and then, or the signal could never arrive. */
  async allowsMore(share: number): Promise<boolean> {
    if (Date.now() - this.yieldedAt >= YIELD_EVERY_MS) {
      await setImmediate();
      this.yieldedAt = Date.now();
    }
    return this.stopCause(share) === undefined;
  }
}
