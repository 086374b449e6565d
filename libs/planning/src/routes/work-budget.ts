import { setImmediate } from 'node:timers/promises';
import type { StopCause } from '#contract';

export interface SearchLimits {
  /** In epoch milliseconds. It does not count once `effort` is given. */
  deadline?: number;
  effort?: number;
  signal?: AbortSignal;
}

/** Steps of an inner loop that take roughly a second. */
export const STEPS_PER_EFFORT = 2e8;
const YIELD_EVERY_MS = 20;

/** Counts the work of a search, and says when it has to end. */
export class WorkBudget {
  steps = 0;
  private readonly startedAt = Date.now();
  private yieldedAt = this.startedAt;

  constructor(private readonly limits: SearchLimits) {}

  /** Why the search cannot go on, given that it may use this share of the whole budget. */
  stopCause(share = 1): StopCause | undefined {
    const { deadline = Infinity, effort, signal } = this.limits;
    if (signal?.aborted) return 'interrupted';
    if (effort !== undefined) return this.steps >= share * effort * STEPS_PER_EFFORT ? 'effort' : undefined;
    return Date.now() - this.startedAt >= share * (deadline - this.startedAt) ? 'time-limit' : undefined;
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
