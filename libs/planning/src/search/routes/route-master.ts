import type { Highs } from 'highs';
import { LinearProgram, type LpSolution } from '../../lp/linear-program.js';
import { sumOf, tidy, toGrams, toTonnes } from '../../model/amounts.js';
import type { DraftRoute } from '../../model/draft.js';
import { TONNES_EPSILON } from '../../model/hauls.js';
import { turnKey } from '../../model/rotation.js';
import type { TurnRules } from '../../evaluate/turns.js';
import type { WorkBudget } from '../rings/work-budget.js';

/** The solver works in slices of this many iterations, between which the search can end. */
const SLICE_ITERATIONS = 500;
/** What a simplex iteration costs for each row, in the budget's steps. */
const STEPS_PER_ROW = 10;

/**
 * The linear program that gives each known route its intensity. It has a row for each flow. Its first columns are
 * the tonnes that stay behind, of the flows that cannot go out and back; the routes follow.
 */
export class RouteMaster {
  /** What an empty km costs under the present aim. */
  perEmptyKm = 0;
  private readonly program: LinearProgram;
  private readonly mayStay: number[];
  private readonly routes: number[][] = [];
  private readonly known = new Set<string>();

  constructor(
    highs: Highs,
    private readonly rules: TurnRules,
    start: readonly DraftRoute[],
  ) {
    const { hauls } = rules.problem;
    const flows = [...hauls.keys()];
    this.program = new LinearProgram(
      highs,
      hauls.map(({ tonnes }) => toTonnes(toGrams(tonnes))),
    );
    this.mayStay = flows.filter((flow) => !rules.allows([flow]));
    this.program.addColumns(this.mayStay.map((flow) => ({ cost: 0, rows: [flow] })));
    const pendulums = flows.map((flow) => [flow]).filter((pendulum) => rules.allows(pendulum));
    this.add([...start.map((route) => route.flows), ...pendulums]);
  }

  /** Gives the number of routes that were new. */
  add(routes: number[][]): number {
    const fresh = routes.filter((flows) => {
      const key = turnKey(flows);
      return !this.known.has(key) && this.known.add(key);
    });
    for (const flows of fresh) this.routes.push(flows);
    this.program.addColumns(fresh.map((flows) => ({ cost: this.costOf(flows), rows: flows })));
    return fresh.length;
  }

  aimAtMostTonnes(priority: number): void {
    this.aim(0, (flow) => Number(this.rules.problem.hauls[flow].priority === priority));
  }

  aimAtLeastEmptyKm(): void {
    this.aim(1, () => 0);
  }

  /** From now on, no more of this priority stays behind than does with these tonnes hauled. */
  keepTonnes(priority: number, hauled: readonly number[]): void {
    const { hauls } = this.rules.problem;
    const columns = [...this.mayStay.keys()].filter(
      (column) => hauls[this.mayStay[column]].priority === priority,
    );
    const left = sumOf(columns, (column) => {
      const flow = this.mayStay[column];
      return Math.max(0, toTonnes(toGrams(hauls[flow].tonnes)) - hauled[flow]);
    });
    if (columns.length > 0) this.program.capSum(columns, left);
  }

  /** The best routes and the price of each flow; undefined if the budget's share runs out first. */
  async solve(
    budget: WorkBudget,
    share: number,
  ): Promise<{ routes: DraftRoute[]; prices: Float64Array } | undefined> {
    const { length: rows } = this.rules.problem.hauls;
    let solution: LpSolution | undefined;
    do {
      if (!(await budget.allowsMore(share))) return undefined;
      solution = this.program.solveFor(SLICE_ITERATIONS);
      budget.steps += (1 + this.program.iterations) * rows * STEPS_PER_ROW;
    } while (!solution);
    const { values, duals } = solution;
    return {
      routes: this.routes
        .map((flows, route) => ({ flows, intensity: tidy(values[this.mayStay.length + route], 9) }))
        .filter(({ intensity }) => intensity > TONNES_EPSILON),
      prices: duals.slice(0, rows),
    };
  }

  dispose(): void {
    this.program.dispose();
  }

  private aim(perEmptyKm: number, perTonneLeft: (flow: number) => number): void {
    this.perEmptyKm = perEmptyKm;
    this.program.setCosts([
      ...this.mayStay.map(perTonneLeft),
      ...this.routes.map((flows) => this.costOf(flows)),
    ]);
  }

  private costOf(flows: number[]): number {
    return this.perEmptyKm * this.rules.emptyKm(flows);
  }
}
