import { truckTypesOf } from '../empty-runs/groups.js';
import type { DraftShift } from '../model/draft.js';
import type { Network } from '../shifts/network.js';
import { Roster } from '../shifts/roster.js';
import type { Turns } from './chain-turns.js';
import { fillByPriority, makeRoom } from './make-room.js';
import { packShifts } from './pack-shifts.js';

/** Packing weighs every leftover for every shift, so a larger group is packed in parts, by loading point. */
const MAX_STOCKS = 4_000;

/** Turns into shifts. What the turns leave unhauled goes wherever it is legal. */
export function textbookShifts(network: Network, turns: Turns[]): DraftShift[] {
  const roster = new Roster(network, []);
  for (const { name, fleets } of truckTypesOf(network.day)) {
    const trucks = fleets.map((fleet) => network.trucks[fleet]);
    const stocks = turns
      .filter(({ group }) => group === name)
      .map(({ flows, amount }) => ({ flows, left: amount }))
      .sort((a, b) => network.entry[a.flows[0]] - network.entry[b.flows[0]]);
    const size = Math.ceil(stocks.length / Math.ceil(stocks.length / MAX_STOCKS));
    for (let first = 0; first < stocks.length; first += size)
      packShifts(roster, trucks, stocks.slice(first, first + size));
  }
  fillByPriority(roster);
  const packed = makeRoom(roster);
  if (!packed.timetable.binds) return packed.toShifts();
  // Moving departures can open a bay for a load that had none.
  const settled = new Roster(network, staggered(packed));
  fillByPriority(settled);
  return settled.toShifts();
}

/** Moves each departure to where the truck waits least. */
function staggered(roster: Roster): DraftShift[] {
  const { timetable } = roster;

  return roster.toShifts().map(({ fleet, trips, times: booked }) => {
    timetable.release(trips, booked);
    const found = timetable.find(fleet, trips);
    const times = found && found.backAt - found.leaveAt < booked.backAt - booked.leaveAt ? found : booked;
    timetable.book(trips, times);
    return { fleet, trips, times };
  });
}
