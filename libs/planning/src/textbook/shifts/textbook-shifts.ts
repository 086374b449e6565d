import type { Problem } from '../../problem/problem.js';
import { complete } from '../../solution/complete.js';
import { Roster } from '../../solution/roster.js';
import { settleTimetables } from '../../solution/timetables.js';
import { truckTypesOf } from '../empty-runs/groups.js';
import type { Turns } from '../repair/chain-turns.js';
import { fillByPriority, makeRoom } from './make-room.js';
import { packShifts } from './pack-shifts.js';

/** Packing weighs every leftover for every shift, so a larger group is packed in parts, by loading point. */
const MAX_STOCKS = 4_000;

/**
 * Turns into shifts. A turn cannot be repeated once a load in it is tied to the clock, so such loads go first, one
 * by one. What the turns leave unhauled goes wherever it is legal.
 */
export function textbookShifts(problem: Problem, turns: Turns[]): Roster {
  const roster = new Roster(problem);
  const isTied = (haul: number): boolean => problem.hauls[haul].turn !== undefined || problem.isNarrow(haul);
  complete(
    roster,
    [...problem.lots.keys()].filter((lot) => problem.lots[lot].hauls.some(isTied)),
  );
  for (const { name, fleets } of truckTypesOf(problem.day)) {
    const stocks = turns
      .filter(({ group, flows }) => group === name && !flows.some(isTied))
      .map(({ flows, amount }) => ({ flows, left: amount }))
      .sort((a, b) => problem.entry[a.flows[0]] - problem.entry[b.flows[0]]);
    const size = Math.ceil(stocks.length / Math.ceil(stocks.length / MAX_STOCKS));
    for (let first = 0; first < stocks.length; first += size)
      packShifts(roster, problem.vehiclesOf(fleets), stocks.slice(first, first + size));
  }
  fillByPriority(roster);
  const packed = makeRoom(roster);
  if (problem.hasBays && problem.lots.some((_, lot) => packed.ledger.isShort(lot))) {
    // Moving departures can open a bay for a load that had none.
    settleTimetables(packed);
    fillByPriority(packed);
  }
  return packed;
}
