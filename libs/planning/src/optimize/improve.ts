import { loadHighs } from '../lp/highs.js';
import type { DraftShift } from '../model/draft.js';
import { Random } from '../model/random.js';
import { completeRoster } from '../shifts/complete-shifts.js';
import { Network } from '../shifts/network.js';
import { Roster } from '../shifts/roster.js';
import { timetableOf } from './bookings.js';
import type { Budget } from './budget.js';
import { Dive } from './columns/dive.js';
import { isBetter, scoreOfShifts, tonnesOfShifts } from './score.js';
import { Annealer } from './search/annealer.js';
import { GuideCost } from './search/guide-cost.js';
import type { ImproveTask } from './tasks.js';

const DIVE_SHARE = 0.85;
/** A bold rebuild counts a truck up to so many times dearer, which packs shifts tighter, and picks more at random. */
const MAX_TRUCK_MARKUP = 4;
const PLAIN_NOISE = 0.1;
const BOLD_NOISE = 0.6;

/** Better shifts for a part's network than `current`, if the budget finds any. */
export async function improve(
  network: Network,
  current: DraftShift[],
  task: ImproveTask,
  budget: Budget,
): Promise<DraftShift[] | undefined> {
  const random = new Random(task.seed);
  const rebuilds = task.start !== 'current' && current.length > 0;
  const start = rebuilds ? await rebuild(network, current, task, random, budget.share(DIVE_SHARE)) : current;
  const roster = new Roster(network, start, timetableOf(network, task.bookings, current));
  completeRoster(roster);
  const { shifts, score } = new Annealer(roster, new GuideCost(task.drains), random).run(task.heat, budget);
  return isBetter(score, scoreOfShifts(network, current)) ? shifts : undefined;
}

/** The linear program knows no priorities, so it plans the tonnes that are hauled now, and frees trucks for more. */
async function rebuild(
  network: Network,
  current: DraftShift[],
  { start, bookings }: ImproveTask,
  random: Random,
  budget: Budget,
): Promise<DraftShift[]> {
  const { day, hauls } = network;
  const bold = start === 'bold-rebuild';
  const markup = bold ? MAX_TRUCK_MARKUP ** random.next() : 1;
  const tonnes = tonnesOfShifts(network, current);
  const hauled = new Network(
    { ...day, fleets: day.fleets.map((fleet) => ({ ...fleet, costPerShift: markup * fleet.costPerShift })) },
    hauls.map((haul, index) => ({ ...haul, tonnes: tonnes[index] })),
  );
  const roster = new Roster(hauled, [], timetableOf(hauled, bookings, current));
  const noise = bold ? BOLD_NOISE : PLAIN_NOISE;
  new Dive(roster, current, () => noise * random.next()).run(await loadHighs(), budget);
  return roster.toShifts();
}
