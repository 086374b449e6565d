import { groupBy, sumOf } from '../model/amounts.js';
import { TONNES_EPSILON } from '../model/hauls.js';
import type { Problem } from '../problem/problem.js';
import type { Setting } from '../setup/setting.js';
import { type Part, type Shift, tonnesOfShifts } from '../solution/part.js';
import { isBetter, paidFor, type Score, scoreOf } from '../solution/score.js';
import type { Certificate } from './bound/certificate.js';
import { Proof } from './bound/proof.js';
import type { Prices } from './bound/prove.js';
import { componentsOf } from './pieces/components.js';

const MET_TOLERANCE = 1e-6;

/** The best plan so far, and the proof of how good it is. */
export class Incumbent {
  readonly problem: Problem;
  readonly components: Part[];
  readonly proof: Proof;
  /** By component, where the bound is about the very problem that is searched. */
  readonly prices: (Prices | undefined)[] = [];
  score: Score;
  private readonly bounded: Problem;
  private readonly componentOfVehicle: number[];
  private readonly known: { tonnes: Float64Array; bound: number };

  /** `knownBound` was proven for what these shifts haul, by an earlier search. */
  constructor(
    setting: Setting,
    public shifts: Shift[],
    knownBound: number | null,
  ) {
    const problem = (this.problem = setting.open);
    this.bounded = setting.bounded;
    this.components = componentsOf(problem);
    this.proof = new Proof(
      this.bounded,
      problem === this.bounded ? this.components : componentsOf(this.bounded),
    );
    this.componentOfVehicle = problem.vehicles.map(({ index }) =>
      this.components.findIndex(({ counts }) => counts[index] !== 0),
    );
    this.score = scoreOf(problem, shifts);
    this.known = { tonnes: this.hauled, bound: knownBound ?? 0 };
  }

  /** What the plan costs. In a replan, the score counts telling drivers too. */
  get cost(): number {
    return paidFor(this.problem, this.shifts);
  }

  /** By lot of the problem that the bound is about. */
  get hauled(): Float64Array {
    const { problem, bounded } = this;
    const own = tonnesOfShifts(problem, this.shifts);
    if (problem === bounded) return own;
    const whole = new Float64Array(bounded.lots.length);
    problem.lots.forEach(({ parent }, lot) => (whole[parent] += own[lot]));
    return whole;
  }

  /** It is never capped at the cost, so that a false one shows. */
  get lowerBound(): number | null {
    const { hauled, known } = this;
    const bound = this.proof.boundFor(hauled);
    const stillHolds = known.tonnes.every((tonnes, lot) => hauled[lot] >= tonnes - TONNES_EPSILON);
    return bound !== null && stillHolds ? Math.max(bound, known.bound) : bound;
  }

  /** Whether all that some truck may carry is hauled, at the cost of the bound, with no driver to tell. */
  get isProvenBest(): boolean {
    const { problem, score } = this;
    const unavoidable = sumOf(
      problem.vehicles,
      ({ expected, idleCost }) => (expected?.trips.length ? expected.changeCost : 0) + idleCost,
    );
    return score.cost + unavoidable <= (this.lowerBound ?? 0) * (1 + MET_TOLERANCE) && !this.isShort;
  }

  /** Whether some load that a truck may carry stays behind. */
  get isShort(): boolean {
    const hauled = tonnesOfShifts(this.problem, this.shifts);
    return this.components.some(({ lots, tonnes }) =>
      lots.some((lot, index) => tonnes[index] - hauled[lot] > TONNES_EPSILON),
    );
  }

  readonly componentOf = ({ vehicle }: Shift): number => this.componentOfVehicle[vehicle];

  certify(component: number, certificates: Certificate[], prices?: Prices): void {
    this.proof.add(component, certificates);
    if (this.problem === this.bounded) this.prices[component] = prices;
  }

  /** Takes what is better in another plan: component by component, unless they meet at bays. */
  offer(others: Shift[]): boolean {
    const { problem } = this;
    const [own, offered] = [this.shifts, others].map((shifts) =>
      groupBy(shifts, problem.hasBays ? () => 0 : this.componentOf),
    );
    let hasGained = false;
    for (const [component, shifts] of offered) {
      if (!isBetter(scoreOf(problem, shifts), scoreOf(problem, own.get(component) ?? []))) continue;
      own.set(component, shifts);
      hasGained = true;
    }
    if (!hasGained) return false;
    this.shifts = [...own.values()].flat();
    this.score = scoreOf(problem, this.shifts);
    return true;
  }
}
