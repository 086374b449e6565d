import type { Day, Demand } from '#contract';
import { groupBy, mostOf, sumOf } from '../model/amounts.js';
import type { FedSoFar, JobKind } from '../model/jobs.js';
import type { PlannedTrip } from './job-book.js';
import type { Past } from './past.js';

/** The index of a trip's job among all the day's jobs. */
export function jobIndexOf({ orders, demands }: Day, kind: JobKind, job: number): number {
  return job + (kind === 'order' ? 0 : orders.length) + (kind === 'removal' ? demands.length : 0);
}

/** By job index: the trips to come of the plan in force, in the order of their unloading. */
export function tripsToCome({ day, shifts }: Past): Map<number, PlannedTrip[]> {
  const trips = shifts
    .flatMap(({ toCome }) => toCome.filter(({ load }) => load))
    .sort((a, b) => a.unloadAt - b.unloadAt);
  return groupBy(trips, ({ load }) => jobIndexOf(day, load!.kind, load!.job));
}

/** The rest of the day, in which each paced job starts where its driven loads are used up, plus its delay. */
export function withPacesResumed(past: Past, delays: Record<number, number>): Day {
  const { day, fed } = past;
  if (fed.size === 0) return day;
  const toCome = tripsToCome(past);
  const resumed = <Paced extends Demand>(job: Paced, index: number): Paced & FedSoFar => {
    const driven = fed.get(job);
    if (!driven) return job;
    const planned = toCome.get(index) ?? [];
    return {
      ...job,
      deliverFrom:
        job.deliverFrom +
        (60 * sumOf(driven, ({ tonnes }) => tonnes)) / job.tonnesPerHour +
        (delays[index] ?? 0),
      fedUntil: driven.at(-1)?.unloadAt,
      ...(planned.length > 1 && { loadTonnes: mostOf(planned, ({ tonnes }) => tonnes) }),
    };
  };
  return {
    ...day,
    orders: day.orders.map(resumed),
    demands: day.demands.map((job, index) => resumed(job, jobIndexOf(day, 'demand', index))),
  };
}

export function withoutPaces(day: Day): Day {
  const unpaced = <Paced extends Demand>(job: Paced): Paced => ({ ...job, tonnesPerHour: 0 });
  return { ...day, orders: day.orders.map(unpaced), demands: day.demands.map(unpaced) };
}
