import { TurnRules } from '../evaluate/turns.js';
import { toTonnes } from '../model/amounts.js';
import type { ChainedResults, TextbookResult } from '../model/stage.js';
import { carryOver } from '../replan/carry-over.js';
import type { Setting } from '../setup/setting.js';
import { toDraft } from '../solution/drafts.js';
import { polish } from '../solution/timetables.js';
import { repairChains } from './repair/repair-chains.js';
import { textbookShifts } from './shifts/textbook-shifts.js';

/**
 * Repairs the chains, and with fleets gives their turns to trucks. A replan has its shifts from the plan in force.
 * `isHandedOut` is off where the plan only starts a search or stands in a comparison.
 */
export function planTextbook(setting: Setting, results: ChainedResults, isHandedOut = true): TextbookResult {
  const { day, past, flows, fixed, relaxed } = setting;
  const { turns, repairs } = repairChains(new TurnRules(relaxed), results);
  if (day.fleets.length === 0) {
    const routes = turns.map(({ flows, amount }) => ({ flows, intensity: toTonnes(amount) }));
    return { draft: { shifts: [], routes }, repairs };
  }
  const roster = past ? carryOver(fixed, past) : textbookShifts(fixed, turns);
  if (isHandedOut) polish(roster);
  return { draft: { shifts: toDraft(fixed, roster.toShifts(), flows), routes: [] }, repairs };
}
