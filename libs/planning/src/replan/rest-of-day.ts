import type { Day, DrivenTrip, Job, Supply } from '#contract';
import { toGrams, toTonnes } from '../model/amounts.js';
import { jobNamedBy } from './job-book.js';

/** Tonnes are kept to the kilogram, so less than half of one is no load. */
const DUST_GRAMS = 500;

/** The day with its driven tonnes taken off their jobs, supplies and tips, down to zero. */
export function restOfDay(day: Day, driven: DrivenTrip[]): Day {
  const grams = new Map<string, number>();
  const add = (names: string[], amount: number): void => {
    const key = JSON.stringify(names);
    grams.set(key, (grams.get(key) ?? 0) + amount);
  };
  for (const trip of driven) {
    const [kind, id] = jobNamedBy(trip);
    const amount = toGrams(trip.tonnes);
    add([kind, id], amount);
    if (kind === 'demand') add(['supply', trip.from, trip.cargo], amount);
    if (kind === 'removal') add(['tip', trip.to, trip.cargo], amount);
  }
  const less = <Item extends Job | Supply>(item: Item, ...names: string[]): Item => {
    const held = toGrams(item.tonnes);
    const taken = Math.min(held, grams.get(JSON.stringify(names)) ?? 0);
    if (taken === 0) return item;
    add(names, -taken);
    return { ...item, tonnes: held - taken < DUST_GRAMS ? 0 : toTonnes(held - taken) };
  };
  const stocksLess = (kind: string, stocks: Supply[]): Supply[] =>
    stocks.map((stock) => less(stock, kind, day.points[stock.point].id, day.cargoes[stock.cargo].id));
  return {
    ...day,
    orders: day.orders.map((job) => less(job, 'order', job.id)),
    demands: day.demands.map((job) => less(job, 'demand', job.id)),
    removals: day.removals.map((job) => less(job, 'removal', job.id)),
    supplies: stocksLess('supply', day.supplies),
    tips: stocksLess('tip', day.tips),
  };
}
