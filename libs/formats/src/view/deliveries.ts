import { minutesToClock, type Day, type Demand } from '#contract/day/index';
import { tag, type Tag } from './markup.js';
import { groupBy, jobOf, type JobName, type PlanView, type Truck } from './plan-view.js';
import { TICK } from './route-sheet.js';
import { drawTable } from './tables.js';
import { amount, nameAt, shortName, tonnes } from './wording.js';

export interface Delivery {
  number: number;
  at: number;
  truck: Truck;
  /** The name of the place where it is loaded. */
  from: string;
  tonnes: number;
  /** With this load. */
  runningTonnes: number;
  isDriven: boolean;
}

/** A paced job as its foreman sees it. */
export interface Feed {
  job: Demand;
  /** In the order of their unloading. */
  deliveries: Delivery[];
}

export function feedsOf({ day, trucks }: PlanView): Feed[] {
  const keyOf = ({ kind, id }: JobName): string => `${kind} ${id}`;
  const paced = (['order', 'demand'] as const).flatMap((kind) =>
    day[`${kind}s`]
      .filter((job) => job.tonnesPerHour > 0)
      .map((job) => ({ job, key: keyOf({ kind, ...job }) })),
  );
  if (paced.length === 0) return [];
  const loads = trucks.flatMap((truck) => [
    ...truck.driven.map((trip) => ({ ...trip, job: jobOf(trip), truck, isDriven: true })),
    ...truck.links.map((load) => ({ ...load, from: day.points[load.from].id, truck, isDriven: false })),
  ]);
  const byJob = groupBy(loads, ({ job }) => keyOf(job));
  return paced.flatMap(({ job, key }) => {
    let runningTonnes = 0;
    const deliveries = (byJob.get(key) ?? [])
      .sort((a, b) => a.unloadAt - b.unloadAt)
      .map(({ unloadAt, truck, from, tonnes, isDriven }, index) => ({
        number: index + 1,
        at: unloadAt,
        truck,
        from: nameAt(day, from),
        tonnes,
        runningTonnes: (runningTonnes += tonnes),
        isDriven,
      }));
    return deliveries.length > 0 ? [{ job, deliveries }] : [];
  });
}

export const feedTitle = (day: Day, { job }: Feed): string =>
  `${shortName(day.points[job.to])}: ${day.cargoes[job.cargo].id}`;

export function describeFeed({ job, deliveries }: Feed): string {
  const short = job.tonnes - deliveries.at(-1)!.runningTonnes;
  return [
    job.id,
    `${tonnes(job.tonnes)} at ${tonnes(job.tonnesPerHour)} an hour from ${minutesToClock(job.deliverFrom)}`,
    ...(short >= 0.001 ? [`the last ${tonnes(short)} do not come`] : []),
  ].join(' · ');
}

export const drawFeed = ({ deliveries }: Feed): Tag =>
  drawTable<Delivery>(
    [
      { title: 'Load', cell: ({ number, isDriven }) => (isDriven ? `${number} ${TICK}` : String(number)) },
      { title: 'Unloads at', cell: ({ at }) => tag('b', minutesToClock(at)) },
      { title: 'Truck', cell: ({ truck }) => truck.label },
      { title: 'From', cell: ({ from }) => from },
      { title: 'Tonnes', cell: (load) => amount(load.tonnes, 3), numeric: true },
      { title: 'So far', cell: (load) => amount(load.runningTonnes, 3), numeric: true },
    ],
    deliveries,
  );
