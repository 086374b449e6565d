import { Bookings } from '../evaluate/bookings.js';
import { Evaluator } from '../evaluate/evaluator.js';
import { Scheduler } from '../evaluate/scheduler.js';
import type { Haul } from '../model/hauls.js';
import { lotsOf } from '../problem/lots.js';
import { Problem } from '../problem/problem.js';
import type { Setting } from './setting.js';

/** By haul: whether some truck could drive one trip of it alone, were the bays free and a ring at hand. */
export function servable({ day, outset }: Setting, hauls: readonly Haul[]): boolean[] {
  if (hauls.length === 0) return [];
  const { lots, ...rest } = lotsOf(day, hauls, { relaxed: true });
  // A replan may put a paced job off, so its pace does not count.
  const problem = new Problem(day, { ...rest, lots, hauls: outset ? [...hauls] : rest.hauls }, outset);
  const [evaluator, scheduler] = [
    new Evaluator(problem),
    new Scheduler(problem, new Bookings(problem, { bays: false })),
  ];
  return hauls.map((_, haul) =>
    problem.vehicles.some((vehicle) => {
      if (vehicle.count === 0 || vehicle.load[haul] === 0) return false;
      const fault = evaluator.check(vehicle, [haul]);
      return (!fault || fault === 'utilization') && (!scheduler.binds || scheduler.find(vehicle, [haul]));
    }),
  );
}
