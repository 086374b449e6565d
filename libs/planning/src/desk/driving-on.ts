import type { Day } from '#contract';
import { sumOf } from '../model/amounts.js';
import { jobsOf } from '../model/jobs.js';
import { outsetOf } from '../replan/outset.js';
import { jobIndexOf } from '../replan/paces.js';
import { pastOf } from '../replan/past.js';
import { shiftCost } from '../rules/pay.js';

/** For a day with `replan`: what the rest of the plan in force would have cost with no news, counted as a replan counts. */
export function costOfDrivingOn(day: Day): number {
  const past = pastOf({ ...day, replan: { ...day.replan!, reports: new Map() } });
  const shifts = new Map(past.shifts.map((shift) => [shift.id, shift]));
  const jobs = jobsOf(day);
  return sumOf(outsetOf(past).classes, (vehicle) => {
    const shift = shifts.get(vehicle.was!);
    const loads = shift?.toCome.flatMap(({ load, tonnes }) => (load ? { ...load, tonnes } : [])) ?? [];
    if (loads.length === 0) return vehicle.idleCost;
    const stops = [vehicle.from, ...loads.flatMap(({ from, to }) => [from, to]), vehicle.to];
    const km = sumOf([...stops.keys()].slice(1), (stop) => day.roads.km(stops[stop - 1], stops[stop]));
    const goods = sumOf(loads, ({ kind, job, from, to, tonnes }) => {
      const stocks = jobs.stocksOf(jobs.all[jobIndexOf(day, kind, job)]);
      return tonnes * (stocks.get(kind === 'removal' ? to : from)?.pricePerTonne ?? 0);
    });
    const minutes = shift!.was.backAt - (vehicle.underWay ? vehicle.start : shift!.was.leaveAt);
    return vehicle.idleCost + shiftCost(vehicle, km, loads.length, minutes) + goods;
  });
}
