import type { Plan, PlanRequest, Progress } from '#contract';

/** A stage of planning, or words for what goes on around it, such as `reading`. */
export type Step = Progress | string;

export interface Run {
  /** The time limit counts from here, in epoch milliseconds. */
  startedAt: number;
  /** Ends the search, and keeps the best plan so far. */
  signal: AbortSignal;
  onStep: (step: Step) => void;
}

/** Where days are planned: in this process, or on a service. */
export interface Planner {
  /** How many days of a batch it takes at once. */
  width: number;
  plan(request: PlanRequest, run: Run): Promise<Plan>;
}

/** One day at a time, since each search uses every core. */
export const localPlanner = (threads?: number): Planner => ({
  width: 1,
  async plan(request, { startedAt, signal, onStep }) {
    const { planDay } = await import('#planning');
    return planDay(request, { startedAt, signal, threads, onProgress: onStep });
  },
});
