import type { StopCause } from '#contract';
import type { Highs } from 'highs';
import { priorityLevels, sumOf } from '../../model/amounts.js';
import type { Draft, DraftRoute } from '../../model/draft.js';
import { compareHauled, HAULED_TOLERANCE, tonnesByPriority, tonnesOfRoutes } from '../../model/hauled.js';
import { RingGraph } from '../rings/ring-graph.js';
import { Passes, type Searchers } from './passes.js';
import { GAIN_TOLERANCE, type Reach } from '../rings/ring-pricer.js';
import { boundFrom, type PriceProof, unruledProof } from './route-bound.js';
import { RouteMaster } from './route-master.js';
import type { TurnRules } from '../../evaluate/turns.js';
import { STEPS_PER_EFFORT, type WorkBudget } from '../rings/work-budget.js';

export interface BoundedDraft {
  draft: Draft;
  lowerBound: number;
}

/** Routes with their measures. */
interface Candidate {
  routes: DraftRoute[];
  hauled: number[];
  byPriority: number[];
  emptyTonneKm: number;
}

const FIRST_REACH: Reach = { links: 4, branches: 50 };
/** How far the prices are drawn toward those of the best proof, pass by pass while no new ring turns up. */
const STEADYING = [0.9, 0.5];
/** The search has stalled when a pass of this many steps finds nothing and still proves nothing. */
const LONGEST_PASS_STEPS = 2 * STEPS_PER_EFFORT;
/** The share of the budget that may go into hauling more, so that some is left for driving less. */
const TONNES_SHARE = 0.6;

/** Column generation over rings: first the most tonnes, priority by priority, then the least empty tonne-km. */
export class RouteSearch {
  private best: Candidate;
  private proof: PriceProof | undefined;
  private readonly passes: Passes;
  private readonly graph: RingGraph;
  private readonly master: RouteMaster;

  constructor(
    private readonly highs: Highs,
    private readonly rules: TurnRules,
    private readonly budget: WorkBudget,
    start: DraftRoute[],
    private readonly onImproved: (best: BoundedDraft) => void,
    searchers?: Searchers,
  ) {
    this.graph = new RingGraph(rules.problem);
    this.passes = new Passes(rules, this.graph, budget, searchers);
    this.best = this.measure(start);
    this.master = new RouteMaster(highs, rules, start);
  }

  get result(): BoundedDraft {
    const { routes, hauled } = this.best;
    const bound = this.proof ? boundFrom(this.rules.problem, this.proof, hauled) : 0;
    return { draft: { shifts: [], routes }, lowerBound: Math.max(0, bound) };
  }

  async run(): Promise<StopCause> {
    const { master, budget } = this;
    const { problem } = this.rules;
    let cutShort: StopCause | undefined;
    try {
      for (const priority of priorityLevels(problem.hauls)) {
        if (this.waits(priority)) {
          master.aimAtMostTonnes(priority);
          await this.generate(TONNES_SHARE, () => !this.waits(priority));
          if (this.waits(priority)) cutShort ??= budget.stopCause(TONNES_SHARE);
        }
        master.keepTonnes(priority, this.best.hauled);
      }
      this.proof = unruledProof(this.highs, problem, this.best.hauled);
      this.onImproved(this.result);
      master.aimAtLeastEmptyKm();
      await this.generate(1, () => this.meetsBound());
      if (this.meetsBound()) return cutShort ?? 'bound-met';
      return budget.stopCause() ?? cutShort ?? 'stalled';
    } finally {
      master.dispose();
    }
  }

  /** Solves and prices in turn, until no ring is found that the program lacks. */
  private async generate(share: number, isDone: () => boolean): Promise<void> {
    const reach = { ...FIRST_REACH, links: Math.max(1, Math.min(FIRST_REACH.links, this.graph.maxLinks)) };
    while (!isDone()) {
      const solution = await this.master.solve(this.budget, share);
      if (!solution) return;
      this.offerRoutes(solution.routes);
      if (isDone() || !(await this.addRings(solution.prices, reach, share))) return;
    }
  }

  /**
   * The program's own prices swing wildly from solve to solve, so the first passes use prices close to those of
   * the best proof. Only when the program's own find nothing does the search reach further.
   */
  private async addRings(own: Float64Array, reach: Reach, share: number): Promise<boolean> {
    const { master, budget, graph } = this;
    for (let miss = 0; ; miss++) {
      const steady = this.proof?.prices ?? own;
      const pull = this.proof ? (STEADYING[miss] ?? 0) : 0;
      const prices = own.map((price, flow) => price + pull * (steady[flow] - price));
      const stepsBefore = budget.steps;
      const pass = await this.passes.run(
        { perEmptyKm: master.perEmptyKm, prices: [...prices], reach },
        share,
      );
      if (!pass) return false;
      const seesAll = reach.links >= graph.maxLinks;
      if (seesAll && this.proof && pass.gains) this.offerProof({ prices, gains: pass.gains });
      if (master.add(pass.rings) > 0) return true;
      if (pull > 0) continue;
      if (budget.steps - stepsBefore > LONGEST_PASS_STEPS || (seesAll && pass.exhaustive)) return false;
      if (!pass.exhaustive) reach.branches *= 4;
      reach.links = Math.min(2 * reach.links, graph.maxLinks);
    }
  }

  private offerRoutes(routes: DraftRoute[]): void {
    const offered = this.measure(routes);
    const saving = this.best.emptyTonneKm - offered.emptyTonneKm;
    if ((compareHauled(offered.byPriority, this.best.byPriority) || saving) <= 0) return;
    this.best = offered;
    this.onImproved(this.result);
  }

  private offerProof(proof: PriceProof): void {
    if (boundFrom(this.rules.problem, proof, this.best.hauled) <= this.result.lowerBound) return;
    this.proof = proof;
    this.onImproved(this.result);
  }

  private waits(priority: number): boolean {
    return this.rules.problem.hauls.some(
      (haul, flow) =>
        haul.priority === priority &&
        haul.km < Infinity &&
        haul.tonnes - this.best.hauled[flow] > HAULED_TOLERANCE,
    );
  }

  private meetsBound(): boolean {
    const { emptyTonneKm } = this.best;
    const tonnes = sumOf(this.rules.problem.hauls, (haul) => haul.tonnes);
    return emptyTonneKm - this.result.lowerBound <= GAIN_TOLERANCE * (2 * tonnes + emptyTonneKm);
  }

  private measure(routes: DraftRoute[]): Candidate {
    const { hauls } = this.rules.problem;
    const hauled = tonnesOfRoutes(hauls, routes);
    return {
      routes,
      hauled,
      byPriority: tonnesByPriority(hauls, (flow) => hauled[flow]),
      emptyTonneKm: this.rules.emptyTonneKm(routes),
    };
  }
}
