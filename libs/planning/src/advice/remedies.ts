import { sumOf } from '../model/amounts.js';
import { HAULED_TOLERANCE } from '../model/hauled.js';
import type { Lever, Pull } from './levers/lever.js';
import type { Gains, Trials } from './trials.js';

/** No new lever is tried in this last share of the time, so that one that works can still be narrowed down. */
const BISECTION_SHARE = 0.35;

/** Changes that were tried together, and what they hauled. */
export interface Remedy {
  levers: Lever[];
  pulls: Pull[];
  gains: Gains;
}

export const allOf = (gains: Gains): number => sumOf([...gains.values()], Number);

/** Finds by trial which levers haul more of one job, and how far they have to be pulled. */
export class Remedies {
  /** Whether the time ran out before some trial. */
  isCutShort = false;

  constructor(
    private readonly trials: Trials,
    private readonly job: number,
    private readonly tonnes: number,
  ) {}

  gainOf(remedy: Remedy | undefined): number {
    const gain = remedy?.gains.get(this.job) ?? 0;
    return gain > HAULED_TOLERANCE ? Math.min(gain, this.tonnes) : 0;
  }

  /** The first lever that hauls the job whole, or else the one that hauls most of it. */
  single(levers: Lever[]): Remedy | undefined {
    let best: Remedy | undefined;
    for (const lever of levers) {
      const remedy = this.tried([lever], [lever.steps]);
      if (this.gainOf(remedy) > this.gainOf(best) + HAULED_TOLERANCE / 2) best = remedy;
      if (this.gainOf(best) >= this.tonnes - HAULED_TOLERANCE) break;
    }
    return best && this.shrunk(best);
  }

  /** Pulls all levers, and lets go of each that is not needed, the heaviest first. */
  joint(levers: Lever[]): Remedy | undefined {
    const fully = (some: Lever[]): Remedy | undefined =>
      this.tried(
        some,
        some.map(({ steps }) => steps),
      );
    // Two levers on one field would undo each other.
    const paths = new Set<string>();
    const apart = levers.filter((lever) =>
      lever.pull(1).edits.every(({ path }) => path.endsWith('/-') || (!paths.has(path) && paths.add(path))),
    );
    let best = fully(apart);
    if (!best || this.gainOf(best) === 0) return undefined;
    for (const lever of apart.toReversed()) {
      const fewer = fully(best.levers.filter((other) => other !== lever));
      if (this.gainOf(fewer) >= this.gainOf(best) - HAULED_TOLERANCE / 2) best = fewer!;
    }
    return this.shrunk(best);
  }

  /** Bisects each lever for the least pull that hauls as much, of this job and of all. */
  private shrunk(full: Remedy): Remedy {
    const { levers } = full;
    const steps = levers.map((lever) => lever.steps);
    let best = full;
    levers.forEach((_, each) => {
      for (let tooLittle = 0; steps[each] - tooLittle > 1;) {
        // Most answers are small, so the first probes are too.
        const step = Math.min((tooLittle + steps[each]) >> 1, 4 * tooLittle + 4);
        const remedy = this.tried(levers, steps.with(each, step), 0);
        if (!remedy) return;
        const isEnough =
          this.gainOf(remedy) >= this.gainOf(full) - HAULED_TOLERANCE / 2 &&
          allOf(remedy.gains) >= allOf(full.gains) - HAULED_TOLERANCE;
        if (isEnough) [best, steps[each]] = [remedy, step];
        else tooLittle = step;
      }
    });
    return best;
  }

  private tried(levers: Lever[], steps: number[], reserve = BISECTION_SHARE): Remedy | undefined {
    const pulls = levers.map((lever, each) => lever.pull(steps[each]));
    const gains = this.trials.gainsOf(
      pulls.flatMap(({ edits }) => edits),
      reserve,
    );
    this.isCutShort ||= !gains;
    return gains && { levers, pulls, gains };
  }
}
