import type { StopCause } from '#contract';
import { between, groupBy, power } from '../model/amounts.js';
import { Budget, type SearchLimits } from '../model/budget.js';
import { Random } from '../model/random.js';
import type { Shift } from '../solution/part.js';
import { isBetter, scoreOf } from '../solution/score.js';
import type { Incumbent } from './incumbent.js';
import { type Job, runJobs } from './jobs.js';
import { narrowTripsOf } from './pieces/deal-bays.js';
import { hasTokenTrips } from './pieces/deal.js';
import { joined } from './pieces/join.js';
import { clusters, tripsOf } from './pieces/split.js';
import type { SearchPool } from './pool/search-pool.js';
import type { Treatment } from './tasks.js';
import { Prover } from './prover.js';
import { type Recipe, recipeFor } from './recipes.js';
import { Round } from './rounds.js';

const MIN_PASS_SECONDS = 0.015;
/** A pass or a round that would leave less than this share of its own length takes the rest too. */
const LAST_SLACK = 0.3;
/** A round has to outweigh setting its pieces up, and sending them. */
const ROUND_SECONDS_PER_TRIP = 3e-4;
const MIN_ROUND_SECONDS = 0.1;
const MAX_OVERHEAD = 0.08;
const MIN_PIECE_SHIFTS = 25;
const MAX_PIECE_SHIFTS = 450;
const MAX_REBUILT_SHIFTS = 700;
/** Seconds with no better plan before the search gives up: so many, and more for each pair of a trip and a lot. */
const PATIENCE_SECONDS = 0.3;
const PATIENCE_SECONDS_PER_PAIR = 1e-3;
/** It tries so many times as long while loads stay behind. */
const SHORT_PATIENCE = 3;
/** Enough for every kind of pass to have had a try. */
const MIN_PASSES = 6;

/** A counted step takes longer on a larger day: about twice as long at 5,000 trips as at 250. */
const slownessOf = (shifts: Shift[]): number => power(Math.max(1, tripsOf(shifts) / 250), 0.23);

export interface Limits extends SearchLimits {
  signal: AbortSignal;
  /** With an `effort`, rounds are cut for this many threads on every machine. */
  effortThreads: number;
}

/**
 * Improves the incumbent in passes. A pass cools a working plan over many rounds, and each round cuts that plan anew
 * into pieces that searchers work on side by side.
 */
export class Coordinator {
  private readonly random: Random;
  private readonly budget: Budget;
  private readonly prover: Prover;
  /** The bound's jobs, while they hold a thread beside the rounds. */
  private proving: Promise<unknown> | undefined;
  private failure: { error: unknown } | undefined;
  /** Gives the plan with the results that are in of the round under way. */
  private underWay: (() => Shift[]) | undefined;
  /** What the last rebuild made. If it is cheaper but lacks a few loads, annealing may yet find them a place. */
  private promising: Shift[] | undefined;
  private improvedAt = 0;
  private hasRebuilt = false;
  /** What a round has lately taken beyond its tasks' own time. */
  private overheadSeconds = 0;

  constructor(
    private readonly incumbent: Incumbent,
    private readonly pool: SearchPool,
    private readonly limits: Limits,
    private readonly onChange: () => void,
  ) {
    this.random = new Random(incumbent.problem.day.options.seed);
    this.budget = Budget.of({
      ...limits,
      effort: limits.effort && limits.effort / slownessOf(incumbent.shifts),
    });
    this.prover = new Prover(incumbent, onChange);
  }

  async run(): Promise<StopCause> {
    const { incumbent, budget } = this;
    for (let pass = 0; ; pass++) {
      const isOver = budget.left <= (pass > 0 ? MIN_PASS_SECONDS : 0);
      if (isOver || (pass >= MIN_PASSES && this.hasStalled())) {
        await this.proving;
        return incumbent.isProvenBest ? 'bound-met' : isOver ? budget.stopCause : 'stalled';
      }
      if (incumbent.isProvenBest) return 'bound-met';
      const { width } = await this.threads();
      const trips = tripsOf(incumbent.shifts);
      const recipe = recipeFor({
        pass,
        trips,
        isShort: incumbent.isShort,
        isReplan: incumbent.problem.day.replan !== undefined,
        hasRebuilt: this.hasRebuilt,
        left: width * budget.left,
      });
      const wanted = Math.min(
        recipe.share * budget.left,
        MIN_PASS_SECONDS + (recipe.secondsPerTrip * Math.max(trips, incumbent.problem.lots.length)) / width,
      );
      const own = budget.share(
        budget.left < (1 + LAST_SLACK) * wanted && !recipe.rebuilds ? 1 : wanted / budget.left,
      );
      await (recipe.rebuilds ? this.rebuild(recipe, own) : this.anneal(recipe, own));
    }
  }

  /** After a stop: takes what the pieces that are done have found. */
  salvage(): void {
    if (this.underWay) this.offer(this.underWay());
  }

  private hasStalled(): boolean {
    const { shifts, problem } = this.incumbent;
    const patience = PATIENCE_SECONDS + PATIENCE_SECONDS_PER_PAIR * tripsOf(shifts) * problem.lots.length;
    const times = this.incumbent.isShort ? SHORT_PATIENCE : 1;
    return this.budget.spent - this.improvedAt > times * Math.max(patience, this.improvedAt);
  }

  /** `width` is what the work is cut for, and `threads` what it runs on. */
  private async threads(): Promise<{ width: number; threads: number }> {
    if (this.failure) throw this.failure.error;
    const threads = Math.max(1, (await this.pool.size()) - Number(this.proving !== undefined));
    return { threads, width: this.limits.effort === undefined ? threads : this.limits.effortThreads };
  }

  /** On the clock, the heaviest proof gets a thread of its own for as long as it needs one. */
  private async prove(): Promise<void> {
    const jobs = this.proving ? [] : this.prover.jobs(this.budget);
    if (jobs.length === 0) return;
    const { width, threads } = await this.threads();
    if (this.limits.effort !== undefined || threads === 1)
      return this.budget.spend((await this.runJobs(jobs, threads)) / width);
    this.proving = this.runJobs(jobs.slice(0, 1), 1)
      .catch((error: unknown) => (this.failure = { error }))
      .finally(() => {
        this.proving = undefined;
      });
    await this.runJobs(jobs.slice(1), threads - 1);
  }

  /**
   * Components that meet at bays take turns, the smallest first. Each keeps clear of the new bookings of those before
   * it, and of the narrow loads of those after it, which would find no other time.
   */
  private async rebuild({ heat, drain }: Recipe, budget: Budget): Promise<void> {
    const { incumbent, random } = this;
    const { problem, componentOf } = incumbent;
    this.hasRebuilt = true;
    await this.prove();
    await this.proving;
    const byComponent = [...groupBy(incumbent.shifts, componentOf).values()].sort(
      (a, b) => tripsOf(a) - tripsOf(b),
    );
    const turns = problem.hasBays ? byComponent.map((shifts) => [shifts]) : [byComponent];
    let done: Shift[] = [];
    for (const [turn, own] of turns.entries()) {
      const { width, threads } = await this.threads();
      const [shifts, waiting] = [own.flat(), turns.slice(turn + 1).flat(2)];
      const sitting = {
        components: own.map(([shift]) => incumbent.components[componentOf(shift)]),
        shifts,
        groups: own.flatMap((some) =>
          clusters(problem, some, Math.ceil(some.length / MAX_REBUILT_SHIFTS), componentOf, random),
        ),
        around: [...done, ...waiting.map((shift) => narrowTripsOf(problem, shift))],
        width,
        seconds: (budget.left * tripsOf(shifts)) / tripsOf([...shifts, ...waiting]),
        deadline: budget.deadline,
      };
      const round = new Round(incumbent, sitting, { heat, drain, keepsBest: true, rebuilds: true }, random);
      this.underWay = () => joined(problem, [...done, ...round.shifts, ...waiting]);
      budget.spend((await this.runJobs(round.jobs, threads)) / width);
      done = [...done, ...round.shifts];
    }
    this.underWay = undefined;
    this.offer((this.promising = joined(problem, done)));
  }

  private async anneal({ heat, drain, presses }: Recipe, budget: Budget): Promise<void> {
    const { incumbent, random } = this;
    const { problem } = incumbent;
    const { promising } = this;
    let working =
      promising && scoreOf(problem, promising).cost < incumbent.score.cost ? promising : incumbent.shifts;
    this.promising = undefined;
    for (let isLast = false; !isLast && !incumbent.isProvenBest;) {
      await this.prove();
      const { width, threads } = await this.threads();
      const open = working.filter(({ vehicle }) => !problem.vehicles[vehicle].isKept);
      const forThreads = Math.max(1, Math.min(width, Math.floor(open.length / MIN_PIECE_SHIFTS)));
      const count = forThreads * Math.ceil(open.length / (forThreads * MAX_PIECE_SHIFTS));
      const groups = clusters(problem, open, count, incumbent.componentOf, random);
      const wanted = Math.max(
        MIN_ROUND_SECONDS,
        (ROUND_SECONDS_PER_TRIP * tripsOf(open)) / forThreads,
        this.overheadSeconds / MAX_OVERHEAD,
      );
      isLast = budget.left < (1 + LAST_SLACK) * wanted;
      const seconds = isLast ? budget.left : wanted;
      const heatAt = (progress: number): number => between(heat[0], heat[1], Math.min(1, progress));
      const treatment: Treatment = {
        heat: [heatAt(budget.progress), heatAt(budget.progress + seconds / budget.seconds)],
        drain,
        presses,
        keepsBest: isLast,
      };
      // The more pieces share the free bays, the less each can do with its share.
      const together = problem.hasBays ? width : groups.length;
      for (let first = 0; first < groups.length; first += together) {
        const some = groups.slice(first, first + together);
        const sitting = {
          components: incumbent.components,
          shifts: working,
          groups: some,
          around: [],
          width,
          seconds: (seconds * some.length) / groups.length,
          deadline: budget.deadline,
        };
        const startedAt = Date.now();
        const round = new Round(incumbent, sitting, treatment, random);
        this.underWay = () => joined(problem, round.shifts);
        const used = (await this.runJobs(round.jobs, threads)) / width;
        this.underWay = undefined;
        working = hasTokenTrips(problem, round.shifts) ? joined(problem, round.shifts) : round.shifts;
        this.offer(working);
        budget.spend(used);
        if (budget.deadline !== undefined)
          this.overheadSeconds = Math.min(
            (Date.now() - startedAt) / 1000 - used,
            2 * this.overheadSeconds + 0.005,
          );
      }
    }
  }

  private offer(shifts: Shift[]): void {
    const before = this.incumbent.score;
    if (!this.incumbent.offer(shifts)) return;
    if (isBetter(this.incumbent.score, before)) this.improvedAt = this.budget.spent;
    this.onChange();
  }

  private runJobs(jobs: Job[], threads: number): Promise<number> {
    return runJobs(this.pool, jobs, {
      threads,
      signal: this.limits.signal,
      inOrder: this.limits.effort !== undefined,
    });
  }
}
