import {
  openDay,
  validateRequest,
  type Plan,
  type PlanRequest,
  type Progress,
  type ReplanInput,
  type Totals,
} from '#contract';
import * as text from '#formats/text/index';
import { auditPlan, planDay, readPlan } from '#planning';

export interface PlanOptions {
  onProgress?: (progress: Progress) => void;
  /** Ends the search. The promise still gives a legal plan: the best so far. */
  signal?: AbortSignal;
  /** Threads for the search. By default, one for each core. */
  threads?: number;
}

export interface CheckResult {
  /** One sentence for each broken rule. A legal plan has none. */
  faults: string[];
  /** Counted afresh from the plan. */
  totals: Totals;
}

/**
 * Plans a day in this process. The method, the time limit and the seed are in the request's `options`.
 * @throws BadInputError with every mistake in the request.
 */
export async function plan(
  request: PlanRequest,
  { onProgress, signal, threads }: PlanOptions = {},
): Promise<Plan> {
  const startedAt = Date.now();
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1))
    throw new RangeError(`threads must be a whole number from 1, not ${threads}`);
  return planDay(validateRequest(request), { onProgress, signal, threads, startedAt });
}

/**
 * Plans the rest of the day again. `request` is the day as it stands now, with its full tonnes.
 * @throws BadInputError with every mistake in the request or the news.
 */
export const replan = (request: PlanRequest, news: ReplanInput, options?: PlanOptions): Promise<Plan> =>
  plan({ ...request, replan: news }, options);

/**
 * Holds any planner's plan against every rule.
 * @throws BadInputError if the request or the plan is malformed.
 */
export const check = (request: PlanRequest, plan: unknown): CheckResult =>
  auditPlan(openDay(validateRequest(request)), readPlan(plan));

/** The summary that `ringhaul plan` prints. */
export const summarize = (request: PlanRequest, plan: Plan): string =>
  text.summarize(openDay(validateRequest(request)), plan);

/** The workings that `ringhaul plan --explain` prints. */
export const explain = (request: PlanRequest, plan: Plan): string =>
  text.explain(openDay(validateRequest(request)), plan);
