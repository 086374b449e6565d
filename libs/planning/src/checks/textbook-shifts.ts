import { truckTypesOf } from '../empty-runs/groups.js';
import { priorityLevels } from '../model/amounts.js';
import type { DraftShift } from '../model/draft.js';
import { compareHauled, tonnesByPriority } from '../model/hauled.js';
import { completeRoster } from '../shifts/complete-shifts.js';
import type { Network } from '../shifts/network.js';
import { Roster } from '../shifts/roster.js';
import type { Turns } from './chain-turns.js';
import { packShifts } from './pack-shifts.js';

/** How often the shifts of lower priorities are taken off the road to make room, at most. */
const MAX_PRIORITY_ROUNDS = 8;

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
  completeRoster(roster);
  return staggered(favourPriority(roster));
}

/** Where loads wait while lower priorities ride, takes those off the road and fills the trucks again, by priority. */
function favourPriority(packed: Roster): Roster {
  const { network } = packed;
  const { hauls } = network;
  const hauled = ({ unhauled }: Roster): number[] =>
    tonnesByPriority(hauls, (flow) => hauls[flow].tonnes - Math.max(0, unhauled[flow]));
  let best = packed;
  let rounds = 0;
  for (const level of priorityLevels(hauls).slice(0, -1)) {
    if (!hauls.some(({ priority }, flow) => priority === level && best.isShort(flow))) continue;
    if (++rounds > MAX_PRIORITY_ROUNDS) break;
    const kept = best.toShifts().filter(({ trips }) => trips.every((flow) => hauls[flow].priority >= level));
    const refilled = new Roster(network, kept);
    completeRoster(refilled);
    if (compareHauled(hauled(refilled), hauled(best)) > 0) best = refilled;
  }
  return best;
}

/** Moves each departure to where the truck waits least. */
function staggered(roster: Roster): DraftShift[] {
  const { timetable } = roster;
  if (!timetable.binds) return roster.toShifts();
  return roster.toShifts().map(({ fleet, trips, times: booked }) => {
    timetable.release(trips, booked);
    const found = timetable.find(fleet, trips);
    const times = found && found.backAt - found.leaveAt < booked.backAt - booked.leaveAt ? found : booked;
    timetable.book(trips, times);
    return { fleet, trips, times };
  });
}
