import { Bookings } from '../evaluate/bookings.js';
import type { Budget } from '../model/budget.js';
import { Random } from '../model/random.js';
import type { Problem } from '../problem/problem.js';
import { complete } from '../solution/complete.js';
import { GuideCost } from '../solution/guide-cost.js';
import type { Shift } from '../solution/part.js';
import { Roster } from '../solution/roster.js';
import { Annealer } from './anneal/annealer.js';
import type { ImproveTask } from './pool/tasks.js';

const COMPLETE_SHARE = 0.3;

/** Other shifts for a piece of the day. They haul no less than its own, unless it was rebuilt. */
export function improve(problem: Problem, task: ImproveTask, budget: Budget): Shift[] {
  const random = new Random(task.seed);
  const roster = new Roster(problem, task.shifts, task.part, new Bookings(problem).restore(task.bookings));
  complete(roster, task.part.lots, budget.share(COMPLETE_SHARE));
  const annealer = new Annealer(roster, new GuideCost(task.drain), random);
  annealer.run(task.heat, budget.share(1));
  return task.keepsBest ? annealer.best.shifts : roster.toShifts();
}
