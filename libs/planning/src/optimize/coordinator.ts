import type { StopCause } from '#contract';
import { sumOf } from '../model/amounts.js';
import type { DraftShift } from '../model/draft.js';
import { Random } from '../model/random.js';
import type { SearchLimits } from '../routes/work-budget.js';
import { bayShares } from './bay-shares.js';
import type { Incumbent } from './incumbent.js';
import { type Job, runJobs } from './jobs.js';
import { recipeFor } from './rounds.js';
import { isBetter, scoreOfShifts } from './score.js';
import type { SearchPool } from './search-pool.js';
import { shareTime } from './share-time.js';
import { clusters, piecesOf } from './split.js';
import type { TaskResults } from './tasks.js';

/** With a work budget, rounds are cut for this many threads on every machine. */
const EFFORT_THREADS = 2;
const MIN_TURN_SECONDS = 0.015;
/** A round that would leave less than this share of its own length takes the rest too. */
const LAST_ROUND_SLACK = 0.3;
const BOUND_SHARE = 0.12;
/** Core seconds with no better plan before the search gives up: so many, and more for each pair of a trip and a flow. */
const PATIENCE_SECONDS = 0.3;
const PATIENCE_SECONDS_PER_PAIR = 1e-3;

const tripsOf = (shifts: DraftShift[]): number => sumOf(shifts, ({ trips }) => trips.length);

/** Improves the incumbent in rounds. Each round cuts the day into pieces that searchers work on side by side. */
export class Coordinator {
  private readonly random: Random;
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
  }

  async run(): Promise<StopCause> {
    const { incumbent, pool } = this;
    const { effort, deadline = Infinity, signal } = this.limits;
    for (let round = 0; ; round++) {
      if (incumbent.isProvenBest) return 'bound-met';
      if (this.hasStalled()) return 'stalled';
      const threads = Math.max(1, await pool.size());
      const width = effort === undefined ? threads : EFFORT_THREADS;
      const left = effort === undefined ? (width * (deadline - Date.now())) / 1000 : effort - this.spent;
      if (left <= (round > 0 ? MIN_TURN_SECONDS * width : 0))
        return effort === undefined ? 'time-limit' : 'effort';
      const before = incumbent.score;
      const jobs = [...(round === 0 ? this.boundJobs(left) : []), ...this.improveJobs(round, left, width)];
      this.spent += await runJobs(pool, jobs, { threads, signal, inOrder: effort !== undefined });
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
      const seconds = (BOUND_SHARE * left * part.hauls.length) / incumbent.network.hauls.length;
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

  private improveJobs(round: number, left: number, width: number): Job[] {
    const { incumbent, random } = this;
    const { network } = incumbent;
    const trips = tripsOf(incumbent.shifts);
    const { rebuild, heat, pieceShifts, secondsPerTrip, share } = recipeFor({
      round,
      left,
      trips,
      shifts: incumbent.shifts.length,
    });
    const pieces = incumbent.components.flatMap((component) => {
      const shifts = incumbent.shiftsOf(component);
      return piecesOf(
        network,
        component,
        clusters(network, shifts, Math.ceil(shifts.length / pieceShifts), random),
        random,
      );
    });
    const bays = bayShares(network, incumbent.shifts, pieces, random);
    const wanted = Math.min(share * left, MIN_TURN_SECONDS * width + secondsPerTrip * trips);
    const seconds = left < (1 + LAST_ROUND_SLACK) * wanted ? left : wanted;
    const weights = pieces.map(({ shifts, part }) => tripsOf(shifts) + part.hauls.length);
    const best = pieces.map(({ shifts }) => shifts);
    return shareTime(weights, width, seconds / width).map(({ piece, seconds }) => ({
      task: {
        kind: 'improve',
        ...pieces[piece],
        bays: bays[piece],
        seed: random.below(2 ** 30),
        rebuild,
        heat,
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
