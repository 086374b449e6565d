import type { Day, Flow, Job } from '#contract';
import { cached, inWholeGrams } from './amounts.js';

export type JobKind = 'order' | 'demand' | 'removal';

/** What the past asks of a paced job's loads to come, in a replan. */
export interface FedSoFar {
  /** The size that the plan in force cut it into. */
  loadTonnes?: number;
  /** When its last driven load unloads. */
  fedUntil?: number;
}

/** An order, a demand or a removal in one form. The end that the planner picks is left out. */
export interface DayJob extends Job, FedSoFar {
  kind: JobKind;
  /** Its place among all the day's jobs: orders, then demands, then removals. */
  index: number;
  from?: number;
  to?: number;
  deliverFrom: number;
  deliverBy: number;
  tonnesPerHour: number;
  paceSlackMin: number;
}

/** All that one point holds of a cargo for demands, or has room for from removals. */
export interface Stock {
  index: number;
  point: number;
  tonnes: number;
  pricePerTonne: number;
}

const ANY_TIME = { deliverFrom: 0, deliverBy: Infinity, tonnesPerHour: 0, paceSlackMin: 0 };

/** A day's jobs, and the supplies and tips that they draw on. */
export class Jobs {
  readonly all: DayJob[];
  readonly stocks: Stock[] = [];
  private readonly byName: Map<string, DayJob>;
  /** By kind of job and cargo, then by point. */
  private readonly stocksFor = new Map<string, Map<number, Stock>>();

  constructor({ orders, demands, removals, supplies, tips }: Day) {
    this.all = [
      ...orders.map((job) => ({ ...job, kind: 'order' as const })),
      ...demands.map((job) => ({ ...job, tonnes: inWholeGrams(job.tonnes), kind: 'demand' as const })),
      ...removals.map((job) => ({
        ...ANY_TIME,
        ...job,
        tonnes: inWholeGrams(job.tonnes),
        kind: 'removal' as const,
      })),
    ].map((job, index) => ({ ...job, index }));
    this.byName = new Map(this.all.map((job) => [`${job.kind} ${job.id}`, job]));
    for (const [kind, list] of Object.entries({ demand: supplies, removal: tips })) {
      for (const { point, cargo, tonnes, pricePerTonne } of list) {
        const atPoint = cached(this.stocksFor, `${kind} ${cargo}`, () => new Map<number, Stock>());
        const stock = cached(atPoint, point, () => ({
          index: this.stocks.length,
          point,
          tonnes: 0,
          pricePerTonne,
        }));
        this.stocks[stock.index] = stock;
        stock.tonnes += inWholeGrams(tonnes);
      }
    }
  }

  named(kind: JobKind, id: string): DayJob | undefined {
    return this.byName.get(`${kind} ${id}`);
  }

  of({ id, demand, removal }: Pick<Flow, 'id' | 'demand' | 'removal'>): DayJob {
    if (demand !== undefined) return this.named('demand', demand)!;
    return removal === undefined ? this.named('order', id)! : this.named('removal', removal)!;
  }

  /** The supplies or tips that could serve the job, by point. An order has none. */
  stocksOf({ kind, cargo }: DayJob): ReadonlyMap<number, Stock> {
    return this.stocksFor.get(`${kind} ${cargo}`) ?? new Map();
  }
}

const known = new WeakMap<Day, Jobs>();

export const jobsOf = (day: Day): Jobs => cached(known, day, () => new Jobs(day));
