import { Bookings } from '../evaluate/bookings.js';
import type { Budget } from '../model/budget.js';
import { compareHauled } from '../model/hauled.js';
import { Random } from '../model/random.js';
import type { Problem } from '../problem/problem.js';
import { complete } from '../solution/complete.js';
import { GuideCost } from '../solution/guide-cost.js';
import type { Shift } from '../solution/part.js';
import { Roster } from '../solution/roster.js';
import { mend } from '../solution/trim.js';
import { Annealer } from './anneal/annealer.js';
import { Dive } from './columns/dive.js';
import type { ImproveTask } from './tasks.js';

const DIVE_SHARE = 0.9;
const COMPLETE_SHARE = 0.3;

/** Other shifts for a piece of the day. They haul no less than its own, unless it was rebuilt. */
export function improve(problem: Problem, task: ImproveTask, budget: Budget): Shift[] {
  const random = new Random(task.seed);
  const roster = new Roster(
    problem,
    task.rebuilds ? [] : task.shifts,
    task.part,
    new Bookings(problem).restore(task.bookings),
  );
  if (task.rebuilds) {
    new Dive(roster, task.shifts, task.prices, random, budget.share(DIVE_SHARE)).run();
    complete(roster);
    mend(roster);
  }
  complete(roster, task.part.lots, budget.share(COMPLETE_SHARE));
  const annealer = new Annealer(roster, new GuideCost(task.drain), random);
  if (task.presses) annealer.press();
  annealer.run(task.heat, budget.share(1));
  const { best } = annealer;
  return task.keepsBest || compareHauled(best.score.hauled, roster.score.hauled) > 0
    ? best.shifts
    : roster.toShifts();
}
