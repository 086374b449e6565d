import type { Day } from '#contract';
import { toGrams, toTonnes } from './amounts.js';
import { type Haul, haulOf, waysOf } from './hauls.js';
import { type DayJob, jobsOf, type Stock } from './jobs.js';

/** Which supplies serve which demands, and which tips which removals. It counts whole grams, so that it balances. */
export class Allotment {
  /** The demands and the removals. */
  readonly jobs: DayJob[];
  /** By job index, and by stock index. */
  private readonly wanting: number[];
  private readonly left: number[];
  private readonly shares = new Map<string, { job: DayJob; stock: Stock; grams: number }>();

  constructor(readonly day: Day) {
    const { all, stocks } = jobsOf(day);
    this.jobs = all.filter(({ kind }) => kind !== 'order');
    this.wanting = all.map(({ tonnes }) => toGrams(tonnes));
    this.left = stocks.map(({ tonnes }) => toGrams(tonnes));
  }

  /** The orders that a replan has not seen finished, and then each share in the order in which it was first given. */
  get hauls(): Haul[] {
    const { day } = this;
    const orders = jobsOf(day).all.filter(({ kind, tonnes }) => kind === 'order' && tonnes > 0);
    return [
      ...orders.map((job) => haulOf(day, job, undefined, job.tonnes)),
      ...[...this.shares.values()].map(({ job, stock, grams }) => haulOf(day, job, stock, toTonnes(grams))),
    ];
  }

  wanted({ index }: DayJob): number {
    return this.wanting[index];
  }

  spare({ index }: Stock): number {
    return this.left[index];
  }

  /** As many of these grams as are wanted and there. Gives how many that is. */
  give(job: DayJob, stock: Stock, most = Infinity): number {
    const grams = Math.min(most, this.wanted(job), this.spare(stock));
    if (grams <= 0) return 0;
    const key = keyOf(job, stock);
    this.shares.set(key, { job, stock, grams: grams + (this.shares.get(key)?.grams ?? 0) });
    this.wanting[job.index] -= grams;
    this.left[stock.index] -= grams;
    return grams;
  }

  /** Gives each job what is left where a road reaches, so that a job goes without only where nothing is. */
  giveLeftovers(): void {
    const hasSpare = (job: DayJob): boolean =>
      [...jobsOf(this.day).stocksOf(job).values()].some((stock) => this.spare(stock) > 0);
    for (const job of this.jobs
      .filter((each) => this.wanted(each) > 0)
      .sort((a, b) => b.priority - a.priority)) {
      if (!hasSpare(job)) continue;
      const stocks = waysOf(this.day, job).map(({ stock }) => stock!);
      const known = stocks.filter((stock) => this.shares.has(keyOf(job, stock)));
      for (const stock of [...known, ...stocks]) this.give(job, stock);
    }
  }
}

const keyOf = (job: DayJob, stock: Stock): string => `${job.index} ${stock.index}`;
