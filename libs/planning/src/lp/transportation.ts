import type { Highs } from 'highs';
import { ExactScale } from './exact-scale.js';
import { LinearProgram, type LpSolution } from './linear-program.js';

/** A way to settle an amount of a source, a sink or both without moving it. */
export interface Shortfall {
  source?: number;
  sink?: number;
  limit?: number;
  /** A whole number for each unit. */
  penalty: number;
}

/** Amounts are whole numbers. The shortfalls alone must be able to settle all of them. */
export interface TransportationProblem {
  supplies: number[];
  demands: number[];
  /** A row of sinks for each source; `Infinity` where there is no road. */
  km: Float64Array[];
  shortfalls: Shortfall[];
}

export interface Arc {
  source: number;
  sink: number;
}

export interface TransportationSolution {
  /** By source, then sink. */
  moves: (Arc & { amount: number })[];
  /** How much each of the problem's shortfalls settles. */
  shortfalls: number[];
  /** The dual prices of the sources, then of the sinks. */
  potentials: Float64Array;
}

/** Laid out like the problem's km. */
type ArcCosts = Float64Array[];

/** How many of its nearest sources each sink starts with. */
const FIRST_ARCS = 4;
const KM_TOLERANCE = 1e-7;

/**
 * The least penalty first and then the least km, as two solves, so that no large number has to outweigh the km.
 * Arcs enter the model only once their reduced cost is negative, which keeps it small.
 */
export function solveTransportation(highs: Highs, problem: TransportationProblem): TransportationSolution {
  const solver = new TransportationSolver(highs, problem);
  try {
    return solver.solve();
  } finally {
    solver.program.dispose();
  }
}

/** Its columns are the shortfalls, then the arcs in the order in which they entered. */
class TransportationSolver {
  readonly program: LinearProgram;
  private readonly arcs: Arc[] = [];
  private readonly entered: Uint8Array[];
  private readonly firstSink: number;
  private readonly scale: ExactScale;

  constructor(
    highs: Highs,
    private readonly problem: TransportationProblem,
  ) {
    const { supplies, demands, shortfalls } = problem;
    const targets = [...supplies, ...demands];
    this.scale = new ExactScale([...targets, ...shortfalls.map(({ limit }) => limit ?? 0)]);
    this.firstSink = supplies.length;
    this.entered = supplies.map(() => new Uint8Array(demands.length));
    this.program = new LinearProgram(
      highs,
      targets.map((amount) => this.scale.toModel(amount)),
    );
    this.program.addColumns(
      shortfalls.map(({ source, sink, limit = Infinity, penalty }) => ({
        cost: penalty,
        rows: [source ?? [], sink === undefined ? [] : this.firstSink + sink].flat(),
        limit: this.scale.toModel(limit),
      })),
    );
  }

  solve(): TransportationSolution {
    const { shortfalls } = this.problem;
    const arcCosts = this.keepLeastPenalty();
    this.program.setCosts([
      ...shortfalls.map(() => 0),
      ...this.arcs.map(({ source, sink }) => this.problem.km[source][sink]),
    ]);
    const { values, duals } = this.solveWithPricing(arcCosts);
    const amountOf = (column: number): number => this.scale.toWhole(values[column]);
    return {
      moves: this.arcs
        .map((arc, index) => ({ ...arc, amount: amountOf(shortfalls.length + index) }))
        .filter(({ amount }) => amount > 0)
        .sort((a, b) => a.source - b.source || a.sink - b.sink),
      shortfalls: shortfalls.map((_, column) => amountOf(column)),
      potentials: duals,
    };
  }

  /** Shuts out every solution with more than the least penalty, and gives the km of the arcs that stay open. */
  private keepLeastPenalty(): ArcCosts {
    const { km, shortfalls } = this.problem;
    const { arcs, servesAll } = this.firstArcs();
    this.enter(arcs, km);
    if (servesAll) {
      shortfalls.forEach(({ penalty }, column) => penalty > 0 && this.program.fixColumn(column, 0));
      return km;
    }
    const free = km.map((row) => row.map((length) => (length < Infinity ? 0 : Infinity)));
    this.program.setCosts([...shortfalls.map(({ penalty }) => penalty), ...arcs.map(() => 0)]);
    // By complementary slackness the best solutions are those that move no column with a reduced cost.
    // Reduced costs are whole numbers here, so the test is exact.
    const { values, reducedCosts, duals } = this.solveWithPricing(free);
    reducedCosts.forEach((cost, column) => {
      if (Math.abs(cost) > 0.5)
        this.program.fixColumn(column, this.scale.toModel(this.scale.toWhole(values[column])));
    });
    return km.map((row, source) =>
      row.map((length, sink) => (duals[source] + duals[this.firstSink + sink] < -0.5 ? Infinity : length)),
    );
  }

  /** Each sink's nearest sources, and those that it would draw on if the sinks were served in turn. */
  private firstArcs(): { arcs: Arc[]; servesAll: boolean } {
    const { supplies, demands, km } = this.problem;
    const stock = [...supplies];
    const arcs: Arc[] = [];
    let servesAll = true;
    demands.forEach((wanted, sink) => {
      const taken = new Set<number>();
      while (taken.size < FIRST_ARCS || wanted > 0) {
        let [nearest, least] = [-1, Infinity];
        const mustHaveStock = taken.size >= FIRST_ARCS;
        for (let source = 0; source < stock.length; source++) {
          if (km[source][sink] >= least || (mustHaveStock && stock[source] === 0) || taken.has(source))
            continue;
          nearest = source;
          least = km[source][sink];
        }
        if (nearest < 0) break;
        const amount = Math.min(wanted, stock[nearest]);
        stock[nearest] -= amount;
        wanted -= amount;
        taken.add(nearest);
        arcs.push({ source: nearest, sink });
      }
      servesAll &&= wanted === 0;
    });
    return { arcs, servesAll };
  }

  private solveWithPricing(arcCosts: ArcCosts): LpSolution {
    for (;;) {
      const solution = this.program.solve();
      const arcs = this.price(solution.duals, arcCosts);
      if (arcs.length === 0) return solution;
      this.enter(arcs, arcCosts);
    }
  }

  /** For each source and for each sink, its arc of the most negative reduced cost. */
  private price(duals: Float64Array, arcCosts: ArcCosts): Arc[] {
    const least = new Float64Array(duals.length).fill(-KM_TOLERANCE);
    const best = new Map<number, Arc>();
    this.entered.forEach((entered, source) => {
      const costs = arcCosts[source];
      for (let sink = 0, row = this.firstSink; sink < entered.length; sink++, row++) {
        const reduced = costs[sink] - duals[source] - duals[row];
        if (entered[sink] || (reduced >= least[source] && reduced >= least[row])) continue;
        const arc = { source, sink };
        for (const end of [source, row]) {
          if (reduced >= least[end]) continue;
          least[end] = reduced;
          best.set(end, arc);
        }
      }
    });
    return [...new Set(best.values())];
  }

  private enter(arcs: Arc[], arcCosts: ArcCosts): void {
    for (const arc of arcs) {
      this.arcs.push(arc);
      this.entered[arc.source][arc.sink] = 1;
    }
    this.program.addColumns(
      arcs.map(({ source, sink }) => ({
        cost: arcCosts[source][sink],
        rows: [source, this.firstSink + sink],
      })),
    );
  }
}
