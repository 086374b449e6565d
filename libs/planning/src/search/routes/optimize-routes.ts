import type { StopCause } from '#contract';
import { TurnRules } from '../../evaluate/turns.js';
import { loadHighs } from '../../lp/highs.js';
import type { SearchLimits } from '../../model/budget.js';
import type { Draft } from '../../model/draft.js';
import { HAULED_TOLERANCE, tonnesOfRoutes } from '../../model/hauled.js';
import type { ChainedResults } from '../../model/stage.js';
import type { Problem } from '../../problem/problem.js';
import { emptyRunKm } from '../../textbook/empty-runs/plan-empty-runs.js';
import type { Searchers } from './passes.js';
import { type BoundedDraft, RouteSearch } from './route-search.js';
import { WorkBudget } from '../rings/work-budget.js';

export interface RouteOptions extends SearchLimits {
  /** Called with each better plan or higher bound. */
  onImproved?: (best: BoundedDraft) => void;
  searchers?: Searchers;
}

/** For a day with no fleets: the routes that haul the most by priority, at the least empty tonne-km. Never worse than `start`. */
export async function optimizeRoutes(
  problem: Problem,
  results: ChainedResults,
  start: Draft,
  { onImproved = () => {}, searchers, ...limits }: RouteOptions = {},
): Promise<BoundedDraft & { stoppedBy: StopCause }> {
  const budget = new WorkBudget(limits);
  const { day, hauls } = problem;
  const rules = new TurnRules(problem);
  const hauled = tonnesOfRoutes(hauls, start.routes);
  if (hauls.every(({ km, tonnes }, flow) => km === Infinity || tonnes - hauled[flow] <= HAULED_TOLERANCE)) {
    // With everything hauled, the workings are a bound. That is enough where the rules cost nothing.
    const lowerBound = emptyRunKm(day, results['empty-runs'].emptyRuns);
    const stoppedBy =
      rules.emptyTonneKm(start.routes) <= lowerBound * (1 + 1e-12) ? 'bound-met' : budget.stopCause();
    if (stoppedBy) return { draft: start, lowerBound, stoppedBy };
  }
  const search = new RouteSearch(await loadHighs(), rules, budget, start.routes, onImproved, searchers);
  const stoppedBy = await search.run();
  return { ...search.result, stoppedBy };
}
