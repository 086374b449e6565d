import { sumOf } from '../model/amounts.js';
import type { DraftShift } from '../model/draft.js';
import { compareHauled, hauledTonnes, tonnesByPriority } from '../model/hauled.js';
import type { Network } from '../shifts/network.js';
import type { Roster } from '../shifts/roster.js';
import { ShiftRules } from '../shifts/shift-rules.js';

/** A saving below this is rounding noise. */
export const COST_EPSILON = 1e-6;

export interface Score {
  /** Tonnes for each priority, highest first. */
  hauled: number[];
  cost: number;
}

/** The contract's order of plans: most tonnes by priority, then least cost. */
export function isBetter(score: Score, than: Score): boolean {
  const gain = compareHauled(score.hauled, than.hauled);
  return gain === 0 ? score.cost < than.cost - COST_EPSILON : gain > 0;
}

export function scoreOfRoster({ network: { hauls }, unhauled, cost }: Roster): Score {
  return {
    hauled: tonnesByPriority(hauls, (haul) => hauls[haul].tonnes - Math.max(0, unhauled[haul])),
    cost,
  };
}

export function scoreOfShifts(network: Network, shifts: DraftShift[]): Score {
  const tonnes = tonnesOfShifts(network, shifts);
  const rules = new ShiftRules(network);
  const costOf = ({ fleet, trips }: DraftShift): number => {
    rules.check(fleet, trips);
    return rules.cost;
  };
  return { hauled: tonnesByPriority(network.hauls, (haul) => tonnes[haul]), cost: sumOf(shifts, costOf) };
}

/** By haul. */
export const tonnesOfShifts = ({ day, hauls }: Network, shifts: DraftShift[]): number[] =>
  hauledTonnes(day, hauls, { shifts, routes: [] });
