import type { Day } from '#contract';
import { Budget } from './budget.js';

const ADVICE_SHARE = 0.08;
const MOST_ADVICE_SECONDS = 4;
const RULE_COST_SHARE = 0.02;
const MOST_RULE_COST_SECONDS = 0.6;
/** Enough for a small day, however short its limit. */
const LEAST_SECONDS = 0.1;

const limitOf = ({ options }: Day): number => options.effort ?? options.timeLimitSec;

/** For trying changes on a plan that leaves loads behind. With the next, a tenth of the limit. */
export const adviceSeconds = (day: Day): number =>
  Math.max(LEAST_SECONDS, Math.min(MOST_ADVICE_SECONDS, ADVICE_SHARE * limitOf(day)));

/** A rule that the request states is the user's own choice, so only a default is asked what it costs. */
export const defaultRules = ({ request }: Day): ('maxLinks' | 'minUtilization')[] => [
  ...(request.rules?.maxLinks === undefined ? (['maxLinks'] as const) : []),
  ...(request.rules?.minUtilization == null ? (['minUtilization'] as const) : []),
];

/** For finding what the default rules cost. */
export const ruleCostSeconds = (day: Day): number =>
  defaultRules(day).length === 0 || day.replan
    ? 0
    : Math.min(MOST_RULE_COST_SECONDS, RULE_COST_SHARE * limitOf(day));

/** On the clock where the search was. Otherwise its work is counted, so that the same request gives the same plan. */
export function adviceBudget(day: Day): Budget {
  const { method, effort } = day.options;
  const isTimed = method === 'optimal' && effort === undefined;
  return new Budget({
    seconds: adviceSeconds(day) + ruleCostSeconds(day),
    deadline: isTimed ? Infinity : undefined,
  });
}
