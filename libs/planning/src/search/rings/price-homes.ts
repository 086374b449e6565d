import type { TurnRules } from '../../evaluate/turns.js';
import type { RingGraph } from './ring-graph.js';
import { type Reach, RingPricer } from './ring-pricer.js';
import { STEPS_PER_EFFORT, type WorkBudget } from './work-budget.js';

/** One pass of pricing, or a searcher's share of it. It survives JSON. */
export interface Pricing {
  homes: number[];
  perEmptyKm: number;
  /** By flow. */
  prices: number[];
  reach: Reach;
}

export interface PricedHomes {
  rings: number[][];
  /** For each flow that starts at a home that is done: the most that a ring from it gains. */
  gains: [flow: number, gain: number][];
  /** How many of the homes are done. */
  done: number;
  exhaustive: boolean;
  steps: number;
}

/** On a large day it hands back what a second has found, since the program can go on with that. */
export async function priceHomes(
  rules: TurnRules,
  graph: RingGraph,
  { homes, perEmptyKm, prices, reach }: Pricing,
  budget: WorkBudget,
  share = 1,
): Promise<PricedHomes> {
  const pricer = new RingPricer(
    rules,
    graph,
    budget,
    { perEmptyKm, byFlow: Float64Array.from(prices) },
    reach,
  );
  const found: Omit<PricedHomes, 'steps'> = { rings: [], gains: [], done: 0, exhaustive: true };
  const stepsBefore = budget.steps;
  const result = (): PricedHomes => ({ ...found, steps: budget.steps - stepsBefore });
  for (const home of homes) {
    if (budget.steps - stepsBefore > STEPS_PER_EFFORT && found.rings.length > 0) break;
    for (const flow of pricer.moveHome(home)) {
      if (!(await budget.allowsMore(share))) return result();
      const { ring, leastReducedCost, exhaustive } = pricer.price(flow);
      if (ring) found.rings.push(ring);
      found.gains.push([flow, -leastReducedCost]);
      found.exhaustive &&= exhaustive;
    }
    found.done++;
  }
  return result();
}
