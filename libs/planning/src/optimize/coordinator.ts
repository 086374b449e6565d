import type { StopCause } from '#contract';
import { sumOf } from '../model/amounts.js';
import type { DraftShift } from '../model/draft.js';
import { Random } from '../model/random.js';
import type { SearchLimits } from '../routes/work-budget.js';
import { Timetable } from '../timetable/timetable.js';
import { bookingsAt } from './bookings.js';
import { cutDay, type WeighedPiece } from './cut-day.js';
import type { Incumbent } from './incumbent.js';
import { type Job, runJobs } from './jobs.js';
import { type Recipe, recipeFor } from './rounds.js';
import { isBetter, scoreOfShifts } from './score.js';
import type { SearchPool } from './search-pool.js';
import { shareTime } from './share-time.js';
import type { TaskResults } from './tasks.js';

/** With a work budget, rounds are cut for this many threads on every machine. */
const EFFORT_THREADS = 2;
const MIN_TURN_SECONDS = 0.015;
/** A round that would leave less than this share of its own length takes the rest too. */
const LAST_ROUND_SLACK = 0.3;
/** The most that the bound may take. It mostly ends sooner, but a fresh thread needs a moment to get up to speed. */
const BOUND_SHARE = 0.15;
const MIN_BOUND_SECONDS = 1.5;
/** Core seconds with no better plan before the search gives up: so many, and more for each pair of a trip and a flow. */
const PATIENCE_SECONDS = 0.3;
const PATIENCE_SECONDS_PER_PAIR = 1e-3;
/** Enough for every kind of round to have had a try. */
const MIN_ROUNDS = 6;

const tripsOf = (shifts: DraftShift[]): number => sumOf(shifts, ({ trips }) => trips.length);

/** Improves the incumbent in rounds. Each round cuts the day into pieces that searchers work on side by side. */
export class Coordinator {
  private readonly random: Random;
  private readonly sharesBays: boolean;
  /** Core seconds. */
  private spent = 0;
  private improvedAt = 0;

  constructor(
    private readonly incumbent: Incumbent,
    private readonly pool: SearchPool,
    private readonly limits: SearchLimits & { signal: AbortSignal },
    private readonly onChange: () => void,
  ) {
    this.random = new Random(incumbent.network.day.options.seed);
    this.sharesBays = new Timetable(incumbent.network).hasBays;
  }

  async run(): Promise<StopCause> {
    const { incumbent, pool } = this;
    const { effort, deadline = Infinity } = this.limits;
    for (let round = 0; ; round++) {
      if (incumbent.isProvenBest) return 'bound-met';
      if (round >= MIN_ROUNDS && this.hasStalled()) return 'stalled';
      const threads = Math.max(1, await pool.size());
      const width = effort === undefined ? threads : EFFORT_THREADS;
      const left = effort === undefined ? (width * (deadline - Date.now())) / 1000 : effort - this.spent;
      if (left <= (round > 0 ? MIN_TURN_SECONDS * width : 0))
        return effort === undefined ? 'time-limit' : 'effort';
      const before = incumbent.score;
      await this.improve(round, left, width, threads);
      if (isBetter(incumbent.score, before)) this.improvedAt = this.spent;
    }
  }

  private hasStalled(): boolean {
    const { shifts, network } = this.incumbent;
    const patience = PATIENCE_SECONDS + PATIENCE_SECONDS_PER_PAIR * tripsOf(shifts) * network.hauls.length;
    return this.spent - this.improvedAt > Math.max(patience, this.improvedAt);
  }

  private boundJobs(left: number): Job[] {
    const { incumbent } = this;
    return incumbent.components.map((part, component) => {
      const share = part.hauls.length / incumbent.network.hauls.length;
      const seconds = share * Math.max(BOUND_SHARE * left, Math.min(MIN_BOUND_SECONDS, left / 3));
      const allowance = { seconds, deadline: this.limits.deadline };
      return {
        task: { kind: 'bound', part, shifts: incumbent.shiftsOf(part), allowance },
        take: (result) => {
          incumbent.certify(component, (result as TaskResults['bound']).certificates);
          this.onChange();
        },
      };
    });
  }

  private async improve(round: number, left: number, width: number, threads: number): Promise<void> {
    const { incumbent, limits } = this;
    const trips = tripsOf(incumbent.shifts);
    const recipe = recipeFor({ round, left, trips, shifts: incumbent.shifts.length });
    const wanted = Math.min(
      recipe.share * left,
      MIN_TURN_SECONDS * width + recipe.secondsPerTrip * Math.max(trips, incumbent.network.hauls.length),
    );
    const seconds = (left < (1 + LAST_ROUND_SLACK) * wanted ? left : wanted) / width;
    // Annealing loses little in smaller pieces, so it is cut for every thread.
    const cutFor = recipe.start === 'current' && !this.sharesBays ? width : 1;
    const pieces = cutDay(incumbent, cutFor, this.random);
    const whole = sumOf(pieces, ({ weight }) => weight);
    // Pieces that book bays would get in each other's way, so they take turns, each on all threads.
    const batches = this.sharesBays ? pieces.map((piece) => [piece]) : [pieces];
    let waiting = round === 0 ? this.boundJobs(left) : [];
    for (const batch of batches) {
      const share = sumOf(batch, ({ weight }) => weight) / whole;
      const jobs = [...waiting, ...this.improveJobs(batch, recipe, width, share * seconds)];
      this.spent += await runJobs(this.pool, jobs, {
        threads,
        signal: limits.signal,
        inOrder: limits.effort !== undefined,
      });
      waiting = [];
    }
  }

  private improveJobs(
    pieces: WeighedPiece[],
    { start, heat, trueCost }: Recipe,
    width: number,
    seconds: number,
  ): Job[] {
    const { incumbent, random } = this;
    const { network } = incumbent;
    const bookings = pieces.map(({ part }) =>
      this.sharesBays ? bookingsAt(part, network, incumbent.shifts) : [],
    );
    const best = pieces.map(({ shifts }) => shifts);
    const weights = pieces.map(({ weight }) => weight);
    return shareTime(weights, width, seconds).map(({ piece, seconds }) => ({
      task: {
        kind: 'improve',
        part: pieces[piece].part,
        shifts: pieces[piece].shifts,
        bookings: bookings[piece],
        seed: random.below(2 ** 30),
        start,
        heat: heat[0] * (heat[1] / heat[0]) ** random.next(),
        drains: !trueCost,
        allowance: { seconds, deadline: this.limits.deadline },
      },
      take: (result) => {
        const { shifts } = result as TaskResults['improve'];
        if (!shifts || !isBetter(scoreOfShifts(network, shifts), scoreOfShifts(network, best[piece]))) return;
        if (!incumbent.replace(best[piece], shifts)) return;
        best[piece] = shifts;
        this.onChange();
      },
    }));
  }
}
