import type { Day } from '#contract';
import { toTonnes } from '../model/amounts.js';
import { openHauls } from '../model/hauls.js';
import type { ChainedResults, TextbookResult } from '../model/stage.js';
import { TurnRules } from '../routes/turn-rules.js';
import { Network } from '../shifts/network.js';
import { repairChains } from './repair-chains.js';
import { textbookShifts } from './textbook-shifts.js';

/** Repairs the chains, and with fleets gives their turns to trucks. */
export function planTextbook(
  day: Day,
  results: ChainedResults,
  network = new Network(day, openHauls(day, results.transport.flows)),
): TextbookResult {
  const rules = new TurnRules(network);
  const { turns, repairs } = repairChains(rules, results);
  if (day.fleets.length > 0)
    return { draft: { shifts: textbookShifts(network, turns), routes: [] }, repairs };
  const routes = turns.map(({ flows, amount }) => ({ flows, intensity: toTonnes(amount) }));
  return { draft: { shifts: [], routes }, repairs };
}
