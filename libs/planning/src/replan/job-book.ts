import type { Day, DrivenTrip, Job } from '#contract';
import type { JobKind } from '../model/jobs.js';

/** A trip to come in the day's indices. `job` is an index into the list of its kind. */
export interface PlannedLoad {
  kind: JobKind;
  job: number;
  from: number;
  to: number;
  cargo: number;
}

/** A trip to come of the plan in force. It has its `load`, or why the day no longer has one for it. */
export interface PlannedTrip extends DrivenTrip {
  load?: PlannedLoad;
  /** Words that follow "because". */
  lost?: string;
}

export function jobNamedBy({ order, demand, removal }: DrivenTrip): [JobKind, string] {
  if (demand !== undefined) return ['demand', demand];
  return removal !== undefined ? ['removal', removal] : ['order', order ?? ''];
}

/** Finds the trips of the plan in force in the day as it stands now. */
export class JobBook {
  private readonly jobs: Record<JobKind, Map<string, Job & { from?: number; to?: number; index: number }>>;
  private readonly supplies: Set<string>;
  private readonly tips: Set<string>;

  constructor(private readonly day: Day) {
    const [order, demand, removal] = [day.orders, day.demands, day.removals].map(
      (jobs) => new Map(jobs.map((job, index) => [job.id, { ...job, index }])),
    );
    this.jobs = { order, demand, removal };
    [this.supplies, this.tips] = [day.supplies, day.tips].map(
      (stocks) => new Set(stocks.map(({ point, cargo }) => `${point} ${cargo}`)),
    );
  }

  /** Whether the job that a trip names is in the day, but for another place or cargo. */
  contradicts(trip: DrivenTrip): boolean {
    const [kind, id] = jobNamedBy(trip);
    const job = this.jobs[kind].get(id);
    const { points, cargoes } = this.day;
    const differs = (end: 'from' | 'to'): boolean =>
      job?.[end] !== undefined && points[job[end]].id !== trip[end];
    return job !== undefined && (differs('from') || differs('to') || cargoes[job.cargo].id !== trip.cargo);
  }

  planned(trip: DrivenTrip): PlannedTrip {
    const [kind, id] = jobNamedBy(trip);
    const job = this.jobs[kind].get(id);
    const lost = (why: string): PlannedTrip => ({ ...trip, lost: why });
    if (!job) return lost(`the day no longer has the ${kind} "${id}"`);
    if (this.contradicts(trip)) return lost(`the ${kind} "${id}" is now for another place or cargo`);
    const [from, to] = [this.day.pointIndex.get(trip.from)!, this.day.pointIndex.get(trip.to)!];
    if (kind === 'demand' && !this.supplies.has(`${from} ${job.cargo}`))
      return lost(`${trip.from} no longer supplies ${trip.cargo}`);
    if (kind === 'removal' && !this.tips.has(`${to} ${job.cargo}`))
      return lost(`${trip.to} no longer takes ${trip.cargo}`);
    return { ...trip, load: { kind, job: job.index, from, to, cargo: job.cargo } };
  }
}
