import type { Day, PlanRequest, Stage } from '#contract';
import { optionsOf } from '#contract/day/index';
import { STAGES } from '#contract/events';
import { planChains } from './textbook/chains/plan-chains.js';
import { checkedPlan } from './report/checked-plan.js';
import { planEmptyRuns } from './textbook/empty-runs/plan-empty-runs.js';
import type { ChainedResults, StageResults } from './model/stage.js';
import type { StageContext } from './search/context.js';
import { optimize } from './search/optimize.js';
import { planTransport } from './textbook/transport/plan-transport.js';

type Earlier = Partial<StageResults>;

type StageRunners = {
  [S in Stage]: (
    day: Day,
    earlier: Earlier,
    context: StageContext,
  ) => StageResults[S] | Promise<StageResults[S]>;
};

const RUNNERS: StageRunners = {
  transport: (day) => planTransport(day),
  'empty-runs': (day, earlier) => planEmptyRuns(day, resultOf('transport', earlier)),
  chains: (day, earlier) => planChains(day, resultOf('transport', earlier), resultOf('empty-runs', earlier)),
  optimize: (day, earlier, context) => optimize(day, chainedResults(earlier), context),
  checks: (day, earlier) => checkedPlan(day, { ...chainedResults(earlier), optimize: earlier.optimize }),
};

/** The stages that a request goes through, in order. */
export function stagesOf(request: PlanRequest): Stage[] {
  const searches = optionsOf(request).method === 'optimal';
  return STAGES.filter((stage) => searches || stage !== 'optimize');
}

/** Runs one stage on the results of those before it. */
export async function runStage<S extends Stage>(
  stage: S,
  day: Day,
  results: Earlier,
  context: StageContext = {},
): Promise<StageResults[S]> {
  context.onProgress?.({ stage });
  return RUNNERS[stage](day, results, context);
}

function resultOf<S extends Stage>(stage: S, earlier: Earlier): StageResults[S] {
  const result = earlier[stage];
  if (!result) throw new Error(`The ${stage} stage has to run first.`);
  return result as StageResults[S];
}

const chainedResults = (earlier: Earlier): ChainedResults => ({
  transport: resultOf('transport', earlier),
  'empty-runs': resultOf('empty-runs', earlier),
  chains: resultOf('chains', earlier),
});
