import type { Day, Flow } from '#contract';
import { type DayJob, jobsOf, type Stock } from './jobs.js';

/** One way to serve a job: its cargo on one lane, in the day's indices. */
export interface Haul {
  job: DayJob;
  from: number;
  to: number;
  cargo: number;
  km: number;
  /** The supply or the tip. An order has none. */
  stock: Stock | undefined;
  priority: number;
  deliverFrom: number;
  deliverBy: number;
  /** The most that may go this way. */
  tonnes: number;
  /** Set for one load of a paced job: its place in the feed. Its tonnes go in one trip. */
  turn: number | undefined;
}

export function haulOf(day: Day, job: DayJob, stock: Stock | undefined, tonnes: number): Haul {
  const { cargo, priority, deliverFrom, deliverBy, from = stock!.point, to = stock!.point } = job;
  const km = day.roads.km(from, to);
  return { job, from, to, cargo, km, stock, priority, deliverFrom, deliverBy, tonnes, turn: undefined };
}

/** The km that a unit of cost for each tonne is worth, to rank a job's sources before any truck is known. */
const KM_PER_PRICE = 10;

/** A haul for each supply or tip that has a road to the job and is not empty. The likeliest come first. */
export function waysOf(day: Day, job: DayJob): Haul[] {
  const rank = ({ km, stock }: Haul): number => km + KM_PER_PRICE * stock!.pricePerTonne;
  return [...jobsOf(day).stocksOf(job).values()]
    .map((stock) => haulOf(day, job, stock, Math.min(job.tonnes, stock.tonnes)))
    .filter(({ km, tonnes }) => km < Infinity && tonnes > TONNES_EPSILON)
    .sort((a, b) => rank(a) - rank(b));
}

/** One haul for each flow, in the same order. */
export function openHauls(day: Day, flows: readonly Flow[]): Haul[] {
  const jobs = jobsOf(day);
  return flows.map((flow) => {
    const job = jobs.of(flow);
    const stock = jobs.stocksOf(job).get(day.pointIndex.get(job.kind === 'removal' ? flow.to : flow.from)!);
    return haulOf(day, job, stock, flow.tonnes);
  });
}

/** An order keeps its own id. Other flows are named `flow-N`, skipping the ids that the user has taken. */
export function flowsOf(day: Day, hauls: readonly Haul[]): Flow[] {
  const taken = new Set(jobsOf(day).all.map(({ id }) => id));
  let number = 0;
  const freeId = (): string => {
    while (taken.has(`flow-${++number}`));
    return `flow-${number}`;
  };
  return hauls.map(({ job, from, to, cargo, tonnes }) => ({
    id: job.kind === 'order' ? job.id : freeId(),
    from: day.points[from].id,
    to: day.points[to].id,
    cargo: day.cargoes[cargo].id,
    tonnes,
    ...(job.kind !== 'order' && { [job.kind]: job.id }),
  }));
}

/** Less than this is rounding noise, not cargo. */
export const TONNES_EPSILON = 1e-7;

export const tripsFor = (tonnes: number, load: number): number =>
  Math.max(0, Math.ceil((tonnes - TONNES_EPSILON) / load));
