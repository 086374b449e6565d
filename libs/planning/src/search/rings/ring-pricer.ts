import type { RingGraph } from './ring-graph.js';
import type { TurnRules } from '../../evaluate/turns.js';
import { type Measure, WayHome } from './way-home.js';
import type { WorkBudget } from './work-budget.js';

/** A ring has to gain this much for each tonne to count. It lies above the solver's own tolerance. */
export const GAIN_TOLERANCE = 1e-6;

/** How heavily missing loaded km count against a ring's gain, in the bounds that weigh both. */
const SHORTFALL_WEIGHTS = [2, 1000];

/** How far one pass looks. */
export interface Reach {
  links: number;
  /** For each first flow. */
  branches: number;
}

export interface Priced {
  flow: number;
  /** The best ring found that starts with the flow, if it gains. */
  ring: number[] | undefined;
  /** No ring within reach that starts with the flow has a lower reduced cost. */
  leastReducedCost: number;
  /** Whether every branch was either followed or ruled out. */
  exhaustive: boolean;
}

/**
 * Looks for legal rings whose empty km cost less than the prices of their flows, by branch and bound.
 * A ring starts at its lowest-numbered loading point, its home.
 */
export class RingPricer {
  private readonly reducedCost: Measure;
  private readonly mixedMeasures = new Map<number, Measure[]>();
  private readonly laneInUse: Uint8Array;
  private readonly path: number[] = [];

  private home = 0;
  private wayHome!: WayHome;
  /** By utilization floor, one for each of the weights. */
  private readonly mixedWaysHome = new Map<number, WayHome[]>();
  private best: number[] | undefined;
  private bestCost = 0;
  private branchesLeft = 0;

  constructor(
    private readonly rules: TurnRules,
    private readonly graph: RingGraph,
    private readonly budget: WorkBudget,
    prices: { perEmptyKm: number; byFlow: Float64Array },
    private readonly reach: Reach,
  ) {
    this.reducedCost = { perEmptyKm: prices.perEmptyKm, perLink: prices.byFlow.map((price) => -price) };
    this.laneInUse = new Uint8Array(rules.problem.hauls.length);
  }

  /** The flows that can start a ring from this home. */
  moveHome(home: number): Int32Array {
    this.home = home;
    this.wayHome = this.findWayHome(this.reducedCost);
    this.mixedWaysHome.clear();
    return this.graph.flowsFrom[home];
  }

  price(flow: number): Priced {
    this.best = undefined;
    this.bestCost = -GAIN_TOLERANCE;
    this.branchesLeft = this.reach.branches;
    this.follow(flow, 0, 0, 0, 0);
    const exhaustive = this.branchesLeft >= 0;
    const leastReducedCost = exhaustive ? this.bestCost : this.leastCostOf(flow, 0, 0, 0, 0);
    return { flow, ring: this.best, leastReducedCost, exhaustive };
  }

  /** Adds a link to the path, whose figures so far include the empty run to that link. */
  private follow(flow: number, cost: number, loadedKm: number, emptyKm: number, floor: number): void {
    if (this.leastCostOf(flow, cost, loadedKm, emptyKm, floor) >= this.bestCost || this.branchesLeft-- <= 0)
      return;
    const { path, laneInUse, graph } = this;
    const { problem } = this.rules;
    const { perEmptyKm, perLink } = this.reducedCost;
    const end = graph.end[flow];
    cost += perLink[flow];
    loadedKm += problem.tripKm[flow];
    floor = Math.max(floor, problem.floor[flow]);
    path.push(flow);
    laneInUse[problem.lane[flow]] = 1;

    const closedCost = cost + this.wayHome.fromEnd[0][end];
    const closedEmptyKm = emptyKm + graph.kmTo[this.home][end];
    if (
      closedCost < this.bestCost &&
      this.rules.missingKm(path.length, floor, loadedKm, closedEmptyKm) === 0
    ) {
      this.best = [...path];
      this.bestCost = closedCost;
    }
    const linksLeft = this.reach.links - path.length;
    if (linksLeft > 0) {
      const onward = this.wayHome.fromOrigin[linksLeft];
      const row = problem.exit[flow];
      for (let origin = this.home; origin < onward.length && this.branchesLeft >= 0; origin++) {
        const km = problem.gapKm[row + origin];
        const arrival = cost + perEmptyKm * km;
        if (!(arrival + onward[origin] < this.bestCost)) continue;
        const flows = graph.flowsFrom[origin];
        this.budget.steps += 4 * flows.length;
        for (let index = 0; index < flows.length; index++) {
          if (!laneInUse[problem.lane[flows[index]]])
            this.follow(flows[index], arrival, loadedKm, emptyKm + km, floor);
        }
      }
      this.budget.steps += onward.length - this.home;
    }
    laneInUse[problem.lane[flow]] = 0;
    path.pop();
  }

  /** A floor on the reduced cost of every legal ring that goes on from the path with this link. */
  private leastCostOf(flow: number, cost: number, loadedKm: number, emptyKm: number, floor: number): number {
    const { problem } = this.rules;
    const end = this.graph.end[flow];
    const linksLeft = this.reach.links - this.path.length - 1;
    cost += this.reducedCost.perLink[flow];
    let least = cost + this.wayHome.fromEnd[linksLeft][end];
    floor = Math.max(floor, problem.floor[flow]);
    // A pendulum may be exempt from the floor, so the first link is not held to it.
    if (least >= this.bestCost || floor === 0 || this.path.length === 0) return least;
    const missingKm = floor * emptyKm - (1 - floor) * (loadedKm + problem.tripKm[flow]);
    const ways = this.mixedWaysHomeFor(floor);
    for (let index = 0; index < ways.length; index++) {
      least = Math.max(
        least,
        cost + SHORTFALL_WEIGHTS[index] * missingKm + ways[index].fromEnd[linksLeft][end],
      );
    }
    return least;
  }

  /** A legal ring misses no loaded km, so adding any multiple of what it misses never raises its cost. */
  private mixedWaysHomeFor(floor: number): WayHome[] {
    let ways = this.mixedWaysHome.get(floor);
    if (ways) return ways;
    if (!this.mixedMeasures.has(floor)) {
      const { perEmptyKm, perLink } = this.reducedCost;
      const { tripKm } = this.rules.problem;
      const measures = SHORTFALL_WEIGHTS.map((weight) => ({
        perEmptyKm: perEmptyKm + weight * floor,
        perLink: perLink.map((cost, flow) => cost - weight * (1 - floor) * tripKm[flow]),
      }));
      this.mixedMeasures.set(floor, measures);
    }
    ways = this.mixedMeasures.get(floor)!.map((measure) => this.findWayHome(measure));
    this.mixedWaysHome.set(floor, ways);
    return ways;
  }

  private findWayHome(measure: Measure): WayHome {
    const way = new WayHome(this.graph, measure, this.home, this.reach.links);
    this.budget.steps += way.steps;
    return way;
  }
}
