import type { Highs } from 'highs';
import { solveTransportation } from '../../lp/transportation.js';
import type { Allotment } from '../../model/allotment.js';
import { groupBy, priorityRanks, sumOf } from '../../model/amounts.js';
import { type DayJob, jobsOf, type Stock } from '../../model/jobs.js';

/** For some jobs, the stocks that they may not draw on. */
export type Bans = ReadonlyMap<DayJob, ReadonlySet<Stock>>;

/**
 * The transportation problem of one cargo's demands, or of its removals. The amounts that the stocks can bring to
 * the jobs form a polymatroid, so any penalties that rise with priority serve each priority as fully as the higher
 * ones allow, and meet the most tonnes in all.
 */
export function matchCargo(highs: Highs, allotment: Allotment, jobs: DayJob[], bans: Bans): void {
  const { day } = allotment;
  const stocks = [...jobsOf(day).stocksOf(jobs[0]).values()].filter((stock) => allotment.spare(stock) > 0);
  if (stocks.length === 0) return;
  // Jobs at one point are alike to the model, and are served by priority and then in the order given.
  const keyOf = (job: DayJob): string =>
    `${job.to ?? job.from} ${[...(bans.get(job) ?? [])].map(({ index }) => index)}`;
  const sinks = [...groupBy(jobs, keyOf).values()].map((some) =>
    some.sort((a, b) => b.priority - a.priority),
  );
  const wanted = (some: DayJob[]): number => sumOf(some, (job) => allotment.wanted(job));
  // A stock with no limit, or of 1e9 t, stands for plenty, and need not swamp the small amounts.
  const plenty = 2 * wanted(jobs);
  const ranks = priorityRanks(jobs);
  const kmOf = (stock: Stock, job: DayJob): number =>
    bans.get(job)?.has(stock) ? Infinity : day.roads.km(job.from ?? stock.point, job.to ?? stock.point);
  const { moves } = solveTransportation(highs, {
    supplies: stocks.map((stock) => Math.min(allotment.spare(stock), plenty)),
    demands: sinks.map(wanted),
    km: stocks.map((stock) => Float64Array.from(sinks, ([job]) => kmOf(stock, job))),
    shortfalls: [
      ...stocks.map((_, source) => ({ source, penalty: 0 })),
      ...sinks.flatMap((some, sink) =>
        [...groupBy(some, ({ priority }) => priority)].map(([priority, alike]) => ({
          sink,
          penalty: ranks.get(priority)!,
          limit: wanted(alike),
        })),
      ),
    ],
  });
  const served = sinks.map(() => 0);
  for (const { source, sink, amount } of moves) {
    for (let left = amount; left > 0;) {
      const job = sinks[sink][served[sink]];
      left -= allotment.give(job, stocks[source], left);
      if (allotment.wanted(job) === 0) served[sink]++;
    }
  }
}
