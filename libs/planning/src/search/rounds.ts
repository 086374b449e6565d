import type { Random } from '../model/random.js';
import { complete } from '../solution/complete.js';
import type { Shift } from '../solution/part.js';
import { Roster } from '../solution/roster.js';
import { isBetter, scoreOf } from '../solution/score.js';
import { mend } from '../solution/trim.js';
import type { Incumbent } from './incumbent.js';
import type { Job } from './jobs.js';
import { dealBays } from './pieces/deal-bays.js';
import { hasTokenTrips, piecesOf } from './pieces/deal.js';
import { shareTime } from './pieces/share-time.js';
import { tripsOf } from './pieces/split.js';
import type { Treatment } from './pool/tasks.js';

/** How many threads work on some pieces at once, and for how long. */
export interface Sitting {
  width: number;
  seconds: number;
  deadline: number | undefined;
}

/** Some groups of a plan's shifts, each worked on alone, and the plan that they make together again. */
export class Round {
  readonly jobs: Job[];
  private readonly results: (Shift[] | undefined)[] = [];

  constructor(
    private readonly incumbent: Incumbent,
    private readonly before: Shift[],
    private readonly groups: Shift[][],
    treatment: Treatment,
    { width, seconds, deadline }: Sitting,
    random: Random,
  ) {
    const { problem, components } = incumbent;
    const pieces = piecesOf(problem, components, before, groups, random);
    const bookings = dealBays(problem, before, pieces, random);
    const weights = groups.map((shifts) => 1 + tripsOf(shifts));
    this.jobs = shareTime(weights, width, seconds).map(({ piece, seconds }) => ({
      task: {
        kind: 'search',
        ...treatment,
        ...pieces[piece],
        bookings: bookings[piece],
        seed: random.below(1 << 30),
        allowance: { seconds, deadline },
      },
      take: ({ shifts }) => {
        const rival = this.results[piece];
        if (shifts && (!rival || isBetter(scoreOf(problem, shifts), scoreOf(problem, rival))))
          this.results[piece] = shifts;
      },
    }));
  }

  /** With the results that are in. */
  get shifts(): Shift[] {
    const { problem } = this.incumbent;
    const gone = new Set(this.groups.filter((_, piece) => this.results[piece]).flat());
    const shifts = [
      ...this.before.filter((shift) => !gone.has(shift)),
      ...this.results.flatMap((some) => some ?? []),
    ];
    if (!hasTokenTrips(problem, shifts)) return shifts;
    const roster = new Roster(problem, shifts);
    mend(roster);
    complete(roster);
    return roster.toShifts();
  }
}
