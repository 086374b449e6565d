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
import type { ImproveTask } from './tasks.js';

const DIVE_SHARE = 0.75;

/** Better shifts for a part's network than `current`, if the budget finds any. */
export async function improve(
  network: Network,
  current: DraftShift[],
  { bookings, seed, rebuild, heat }: ImproveTask,
  budget: Budget,
): Promise<DraftShift[] | undefined> {
  const random = new Random(seed);
  let start = current;
  if (rebuild && current.length > 0) {
    // The linear program knows no priorities, so it plans the tonnes that are hauled now, and leaves trucks for more.
    const tonnes = tonnesOfShifts(network, current);
    const hauled = new Network(
      network.day,
      network.hauls.map((haul, index) => ({ ...haul, tonnes: tonnes[index] })),
    );
    const rebuilt = new Roster(hauled, [], timetableOf(hauled, bookings, current));
    new Dive(rebuilt, current, random).run(await loadHighs(), budget.share(DIVE_SHARE));
    start = rebuilt.toShifts();
  }
  const roster = new Roster(network, start, timetableOf(network, bookings, current));
  completeRoster(roster);
  const { shifts, score } = new Annealer(roster, random).run(heat, budget);
  return isBetter(score, scoreOfShifts(network, current)) ? shifts : undefined;
}
