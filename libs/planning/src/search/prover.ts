import { sumOf } from '../model/amounts.js';
import type { Budget } from '../model/budget.js';
import type { Part } from '../solution/part.js';
import { scoreOf } from '../solution/score.js';
import type { Incumbent } from './incumbent.js';
import type { Job } from './jobs.js';

/** The most of the time left that the bound may take on one thread. It mostly ends sooner. */
const SHARE = 0.3;
/** Certificates are made again once the plan hauls this much more than they were made for. */
const STALE_GAIN = 0.01;
const MAX_PROOFS = 4;

/** Decides when the bound is worked on. */
export class Prover {
  private provenTonnes = -1;
  private proofs = 0;

  constructor(
    private readonly incumbent: Incumbent,
    private readonly onChange: () => void,
  ) {}

  /** A job for each component, heaviest first, or none while the certificates are good enough. */
  jobs(budget: Budget): Job[] {
    const { incumbent } = this;
    const tonnes = sumOf(incumbent.score.hauled, Number);
    if (
      tonnes <= this.provenTonnes * (1 + STALE_GAIN) ||
      this.proofs === MAX_PROOFS ||
      !incumbent.problem.isEveryWay
    )
      return [];
    this.provenTonnes = tonnes;
    const seconds = (SHARE * budget.left) / ++this.proofs;
    const { hauled, proof, shifts } = incumbent;
    const lots = sumOf(proof.components, (part) => part.lots.length);
    const known = ({ counts }: Part): { trucks: number; cost: number } => {
      const own = shifts.filter(({ vehicle }) => counts[vehicle] !== 0);
      return { trucks: own.length, cost: scoreOf(incumbent.problem, own).cost };
    };
    return proof.components
      .map((part, component) => ({ part, component }))
      .sort((a, b) => b.part.lots.length - a.part.lots.length)
      .map(({ part, component }, place) => ({
        task: {
          kind: 'prove',
          part,
          tonnes: part.lots.map((lot) => Math.max(0, hauled[lot] - 1e-6)),
          ...known(part),
          allowance: {
            seconds: place === 0 ? seconds : (seconds * part.lots.length) / lots,
            deadline: budget.deadline,
          },
        },
        take: ({ certificates, prices }) => {
          incumbent.certify(component, certificates, prices);
          this.onChange();
        },
      }));
  }
}
