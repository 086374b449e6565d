import { truckTypesOf } from '../empty-runs/groups.js';
import type { DraftShift } from '../model/draft.js';
import type { Network } from '../shifts/network.js';
import { Roster } from '../shifts/roster.js';
import type { Turns } from './chain-turns.js';
import { fillByPriority, makeRoom } from './make-room.js';
import { packShifts } from './pack-shifts.js';

/** Turns into shifts. What the turns leave unhauled goes wherever it is legal. */
export function textbookShifts(network: Network, turns: Turns[]): DraftShift[] {
  const roster = new Roster(network, []);
  for (const { name, fleets } of truckTypesOf(network.day)) {
    packShifts(
      roster,
      fleets.map((fleet) => network.trucks[fleet]),
      turns.filter(({ group }) => group === name).map(({ flows, amount }) => ({ flows, left: amount })),
    );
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
