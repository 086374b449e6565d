import { sumOf } from '../../model/amounts.js';
import type { Problem } from '../../problem/problem.js';
import type { Part } from '../../solution/part.js';
import { type Certificate, Floor } from './certificate.js';

interface Proven {
  floor: Floor;
  certificates: Certificate[];
  /** The floor for these tonnes. It is worked out again when they change. */
  known?: { tonnes: number[]; cost: number };
}

/** The certificates that a search has gathered, and the bound that they give. */
export class Proof {
  private readonly proven: Proven[];

  /** No truck can cross from one of the components to another. */
  constructor(
    readonly problem: Problem,
    readonly components: Part[],
  ) {
    this.proven = components.map((part) => ({ floor: new Floor(problem, part), certificates: [] }));
  }

  get unproven(): number[] {
    return [...this.proven.keys()].filter((component) => this.proven[component].certificates.length === 0);
  }

  add(component: number, certificates: Certificate[]): void {
    this.proven[component].certificates.push(...certificates);
    this.proven[component].known = undefined;
  }

  /** By component: the least that trips add to the cost in any plan that hauls at least these tonnes of each lot. */
  floors(hauled: ArrayLike<number>): number[] {
    return this.proven.map((proven, component) => {
      const { lots, counts } = this.components[component];
      if (proven.certificates.length === 0)
        return -sumOf(this.problem.vehicles, ({ index, idleCost }) => (counts[index] === 0 ? 0 : idleCost));
      // Rounding noise must not ask for one trip more.
      const tonnes = lots.map((lot) => Math.max(0, hauled[lot] - 1e-6));
      if (!proven.known?.tonnes.every((amount, lot) => Math.abs(amount - tonnes[lot]) < 1e-9))
        proven.known = { tonnes, cost: proven.floor.of(proven.certificates, tonnes).cost };
      return proven.known!.cost;
    });
  }

  /** `null` where some ways to haul were left out of the problem, so that nothing is proven. */
  boundFor(hauled: ArrayLike<number>): number | null {
    if (!this.problem.isEveryWay) return null;
    return Math.max(
      0,
      sumOf(this.floors(hauled), Number) + sumOf(this.problem.vehicles, ({ idleCost }) => idleCost),
    );
  }
}
