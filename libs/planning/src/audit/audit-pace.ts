import type { Demand, DrivenTrip, Job } from '#contract';
import { figure, isAfter, time, type Audit } from './findings.js';
import type { AuditedTrip } from './run.js';

/** Only a load to come has a name. */
interface Delivery {
  tonnes: number;
  unloadAt: number;
  name?: string;
}

/** Rule 8: each load of a paced job is unloaded when the tonnes before it are used up. */
export function auditPaces(audit: Audit, trips: AuditedTrip[], driven: DrivenTrip[]): void {
  const [orders, demands] = [audit.day.orders, audit.day.demands].map(
    (jobs) =>
      new Map<string | undefined, Demand>(
        jobs.filter((job) => job.tonnesPerHour > 0).map((job) => [job.id, job]),
      ),
  );
  const paced = [...orders.values(), ...demands.values()];
  const deliveries = new Map<Job | undefined, Delivery[]>(paced.map((job) => [job, []]));
  for (const trip of driven) deliveries.get(demands.get(trip.demand) ?? orders.get(trip.order))?.push(trip);
  for (const trip of trips) deliveries.get(trip.flow.job)?.push(trip);
  for (const job of paced) auditPace(audit, job, deliveries.get(job)!);
}

function auditPace({ day, report }: Audit, job: Demand, deliveries: Delivery[]): void {
  let fed = 0;
  const toCome = deliveries
    .sort((a, b) => a.unloadAt - b.unloadAt)
    .map((delivery) => {
      const due = job.deliverFrom + (fed / job.tonnesPerHour) * 60;
      fed += delivery.tonnes;
      return { ...delivery, due };
    })
    .filter(({ name }) => name !== undefined);
  // A replan may move all that is due by one delay. The longest that makes no load early is the kindest.
  const earliest = toCome.reduce((least, { unloadAt, due }) => Math.min(least, unloadAt - due), Infinity);
  const delay = day.replan ? Math.max(0, earliest) : 0;
  for (const { name, unloadAt, due } of toCome) {
    const unloads = `${name} unloads at ${time(unloadAt)}`;
    if (isAfter(due, unloadAt)) report('pace', `${unloads}, before "${job.id}" needs it at ${time(due)}`);
    if (isAfter(unloadAt, due + delay + job.paceSlackMin))
      report(
        'pace',
        `${unloads}, over ${figure(job.paceSlackMin)} min after "${job.id}" needs it at ${time(due + delay)}`,
      );
  }
}
