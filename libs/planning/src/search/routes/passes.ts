import type { TurnRules } from '../../evaluate/turns.js';
import { mostOf, sumOf } from '../../model/amounts.js';
import { type Job, runJobs } from '../jobs.js';
import type { SearchPool } from '../pool/search-pool.js';
import { withinLimits } from '../within-limits.js';
import { type PricedHomes, priceHomes, type Pricing } from '../rings/price-homes.js';
import type { RingGraph } from '../rings/ring-graph.js';
import { STEPS_PER_EFFORT, type WorkBudget } from '../rings/work-budget.js';

/** A shorter pass is over before it could be sent. */
const SHARED_FROM_STEPS = 0.05 * STEPS_PER_EFFORT;

export interface Searchers {
  pool: SearchPool;
  /** With an `effort`, passes are cut for this many threads on every machine. */
  effortThreads: number;
}

export interface Pass {
  rings: number[][];
  /** By flow. Only from a pass that saw every one. */
  gains?: Float64Array;
  exhaustive: boolean;
}

/** Prices every home in turn. Once passes are long, the homes are dealt out among the searchers. */
export class Passes {
  /** Those that have waited longest come first. */
  private homes: number[];
  private lastSteps = 0;

  constructor(
    private readonly rules: TurnRules,
    private readonly graph: RingGraph,
    private readonly budget: WorkBudget,
    private readonly searchers?: Searchers,
  ) {
    this.homes = [...graph.flowsFrom.keys()];
  }

  /** Undefined if the budget's share runs out first. */
  async run(terms: Omit<Pricing, 'homes'>, share: number): Promise<Pass | undefined> {
    const { rules, graph, budget, homes } = this;
    const width = await this.width();
    const dealt = Array.from({ length: width }, (_, hand) =>
      homes.filter((_, place) => place % width === hand),
    );
    const pricings = dealt.map((own) => ({ ...terms, homes: own }));
    const parts =
      width > 1
        ? await this.send(pricings, share)
        : [await priceHomes(rules, graph, pricings[0], budget, share)];
    if (!parts || budget.stopCause(share)) return undefined;
    this.lastSteps = sumOf(parts, ({ steps }) => steps);
    const rings = parts.flatMap((part) => part.rings);
    const done = new Set(parts.flatMap((part, hand) => dealt[hand].slice(0, part.done)));
    if (done.size < homes.length) {
      this.homes = [...homes.filter((home) => !done.has(home)), ...done];
      return { rings, exhaustive: false };
    }
    const gains = new Float64Array(terms.prices.length);
    for (const [flow, gain] of parts.flatMap((part) => part.gains)) gains[flow] = gain;
    return { rings, gains, exhaustive: parts.every(({ exhaustive }) => exhaustive) };
  }

  private async width(): Promise<number> {
    const { searchers, budget, homes } = this;
    if (!searchers || this.lastSteps < SHARED_FROM_STEPS) return 1;
    const threads =
      budget.limits.effort === undefined ? await searchers.pool.size() : searchers.effortThreads;
    return Math.max(1, Math.min(threads, homes.length));
  }

  private async send(pricings: Pricing[], share: number): Promise<PricedHomes[] | undefined> {
    const { rules, graph, budget } = this;
    const { pool } = this.searchers!;
    const allowance = budget.allowance(share);
    const parts: PricedHomes[] = [];
    const cutShort = await withinLimits(budget.limits, async (signal) => {
      const jobs = pricings.map((pricing, hand): Job => ({
        task: { kind: 'price', ...pricing, allowance },
        take: ({ priced }) => priced && (parts[hand] = priced),
      }));
      await runJobs(pool, jobs, { threads: Math.max(1, await pool.size()), signal, inOrder: false });
    });
    if (cutShort) return undefined;
    budget.steps += mostOf([0, ...parts.flatMap(({ steps }) => steps)], Number);
    // During an upgrade, a task may reach a worker that does not know its kind.
    for (const [hand, pricing] of pricings.entries())
      parts[hand] ??= await priceHomes(rules, graph, pricing, budget, share);
    return parts;
  }
}
