import type { Random } from '../model/random.js';
import type { Part, Shift } from '../solution/part.js';
import { isBetter, scoreOf } from '../solution/score.js';
import type { Incumbent } from './incumbent.js';
import type { Job } from './jobs.js';
import { dealBays } from './pieces/deal-bays.js';
import { piecesOf } from './pieces/deal.js';
import { shareTime } from './pieces/share-time.js';
import { tripsOf } from './pieces/split.js';
import type { ImproveTask, Treatment } from './tasks.js';

/** What a round works on, on how many threads at once, and for how long. */
export interface Sitting {
  components: Part[];
  /** All shifts of those components, and the groups of them that are worked on. */
  shifts: Shift[];
  groups: Shift[][];
  /** Shifts of other components, whose bookings are in the way. */
  around: Shift[];
  width: number;
  seconds: number;
  deadline: number | undefined;
}

/** Some groups of a plan's shifts, each worked on alone. */
export class Round {
  readonly jobs: Job[];
  private readonly results: (Shift[] | undefined)[] = [];

  constructor(
    incumbent: Incumbent,
    private readonly sitting: Sitting,
    treatment: Treatment,
    random: Random,
  ) {
    const { problem, componentOf } = incumbent;
    const { components, shifts, groups, around, width, deadline } = sitting;
    const pieces = piecesOf(problem, components, shifts, groups, random);
    const bookings = dealBays(problem, [...around, ...shifts], pieces, random);
    // A whole component is rebuilt as its proof saw it, so that the proof's prices fit.
    const pricedAs = (group: Shift[]): Partial<ImproveTask> => {
      const component = treatment.rebuilds ? componentOf(group[0]) : -1;
      const prices = incumbent.prices[component];
      const isWhole =
        prices && shifts.filter((shift) => componentOf(shift) === component).length === group.length;
      return isWhole ? { prices, part: incumbent.components[component] } : {};
    };
    const weights = groups.map((group) => 1 + tripsOf(group));
    this.jobs = shareTime(weights, width, sitting.seconds).map(({ piece, seconds }) => ({
      task: {
        kind: 'search',
        ...treatment,
        ...pieces[piece],
        ...pricedAs(groups[piece]),
        bookings: bookings[piece],
        seed: random.below(1 << 30),
        allowance: { seconds, deadline },
      },
      take: ({ shifts: found }) => {
        const rival = this.results[piece] ?? (treatment.rebuilds ? groups[piece] : undefined);
        if (found && (!rival || isBetter(scoreOf(problem, found), scoreOf(problem, rival))))
          this.results[piece] = found;
      },
    }));
  }

  /** With the results that are in. */
  get shifts(): Shift[] {
    const { shifts, groups } = this.sitting;
    const gone = new Set(groups.filter((_, piece) => this.results[piece]).flat());
    return [...shifts.filter((shift) => !gone.has(shift)), ...this.results.flatMap((some) => some ?? [])];
  }
}
