import { addTo, sumOf } from '../model/amounts.js';
import type { DraftShift } from '../model/draft.js';
import { tripsFor } from '../model/hauls.js';
import type { Network } from '../shifts/network.js';
import { type Certificate, Floor } from './bound/certificate.js';
import { plainCertificates } from './bound/flow-bound.js';
import { componentsOf } from './components.js';
import { networkOf, type Part } from './part.js';
import { type Score, scoreOfShifts, tonnesOfShifts } from './score.js';

const MET_TOLERANCE = 1e-6;

/** The best plan so far, and the proof of how good it is. */
export class Incumbent {
  readonly components: Part[];
  score: Score;
  private readonly known: { tonnes: number[]; cost: number };
  /** By component. `cost` is the floor for hauling `tonnes`, and is worked out again when those change. */
  private readonly proofs: { floor: Floor; certificates: Certificate[]; tonnes?: number[]; cost: number }[];

  /** `knownBound` was proven for what these shifts haul, by an earlier search. */
  constructor(
    readonly network: Network,
    public shifts: DraftShift[],
    knownBound: number,
  ) {
    this.known = { tonnes: tonnesOfShifts(network, shifts), cost: knownBound };
    this.components = componentsOf(network);
    this.score = scoreOfShifts(network, shifts);
    this.proofs = this.components.map((part) => {
      const own = networkOf(network.day, network.hauls, part);
      return { floor: new Floor(own), certificates: plainCertificates(own), cost: 0 };
    });
  }

  shiftsOf({ fleets }: Part): DraftShift[] {
    return this.shifts.filter(({ fleet }) => fleets.includes(fleet));
  }

  /** Whether all that some truck may carry is hauled, at the cost of the bound. */
  get isProvenBest(): boolean {
    if (this.score.cost > this.lowerBound * (1 + MET_TOLERANCE)) return false;
    const hauled = tonnesOfShifts(this.network, this.shifts);
    return this.components.every(({ hauls, tonnes }) =>
      hauls.every((haul, index) => tripsFor(tonnes[index] - hauled[haul], 1) === 0),
    );
  }

  get lowerBound(): number {
    const hauled = tonnesOfShifts(this.network, this.shifts);
    const stillHolds = this.known.tonnes.every((tonnes, haul) => hauled[haul] >= tonnes);
    return Math.max(
      stillHolds ? this.known.cost : 0,
      sumOf(this.floors, (floor) => floor),
    );
  }

  /** By component. */
  get floors(): number[] {
    const hauled = tonnesOfShifts(this.network, this.shifts);
    this.proofs.forEach((proof, component) => {
      const tonnes = this.components[component].hauls.map((haul) => hauled[haul]);
      if (proof.tonnes?.every((amount, index) => amount === tonnes[index])) return;
      proof.tonnes = tonnes;
      proof.cost = proof.floor.of(proof.certificates, tonnes).cost;
    });
    return this.proofs.map(({ cost }) => cost);
  }

  certify(component: number, certificates: Certificate[]): void {
    this.proofs[component].certificates.push(...certificates);
    this.proofs[component].tonnes = undefined;
  }

  /**
   * Swaps some shifts for others. Pieces that share a flow can each move it to smaller trucks, which together may
   * take more trips than rule 1 allows: then the plan stays as it is.
   */
  replace(old: readonly DraftShift[], others: DraftShift[]): boolean {
    const { hauls, smallestLoad } = this.network;
    const gone = new Set(old);
    const shifts = [...this.shifts.filter((shift) => !gone.has(shift)), ...others];
    const trips = new Map<number, number>();
    for (const shift of shifts) for (const haul of shift.trips) addTo(trips, haul, 1);
    if ([...trips].some(([haul, count]) => count > tripsFor(hauls[haul].tonnes, smallestLoad[haul])))
      return false;
    this.shifts = shifts;
    this.score = scoreOfShifts(this.network, shifts);
    return true;
  }
}
