import { groupBy, priorityLevels, sumOf } from '../model/amounts.js';
import { compareHauled, tonnesByPriority } from '../model/hauled.js';
import { Random } from '../model/random.js';
import { completeRoster } from '../shifts/complete-shifts.js';
import { Roster } from '../shifts/roster.js';
import { pairLoads } from './pair-loads.js';

/** For how many priorities room is made, at most. Each round also refills all lower ones in their order. */
const MAX_ROUNDS = 6;
/** In the first tries, the shifts that work less than this share of their time are emptied too. */
const THIN_SHARES = [0, 0.5, 0.75, 0.9];
/** Further tries draw the share anew for each shift, so that they empty a different mix. */
const DRAWN_TRIES = 20;
/** The tries end once they have moved this many trips, which bounds the work on a large day. */
const MAX_MOVED_TRIPS = 6_000;

/** Puts what is unhauled wherever it is legal: by priority, and then the cargo with the fewest trucks first. */
export function fillByPriority(roster: Roster): void {
  const { day, hauls } = roster.network;
  const fleetsFor = day.cargoes.map((_, cargo) => day.fleets.filter(({ carries }) => carries[cargo]).length);
  const short = [...hauls.keys()]
    .filter((flow) => roster.isShort(flow))
    .sort(
      (a, b) =>
        hauls[b].priority - hauls[a].priority || fleetsFor[hauls[a].cargo] - fleetsFor[hauls[b].cargo],
    );
  for (const flows of groupBy(
    short,
    (flow) => fleetsFor[hauls[flow].cargo] + ' ' + hauls[flow].priority,
  ).values()) {
    completeRoster(roster, flows);
    pairLoads(roster, flows);
  }
}

/**
 * Where loads wait for a truck or a bay, takes lower priorities and thin shifts off the road and fills the trucks
 * again. A try stands only if it hauls more, by priority.
 */
export function makeRoom(packed: Roster): Roster {
  const { network, rules } = packed;
  const { hauls, trucks } = network;
  const hauled = ({ unhauled }: Roster): number[] =>
    tonnesByPriority(hauls, (flow) => hauls[flow].tonnes - Math.max(0, unhauled[flow]));
  const idle = new Roster(network, []);
  const canGoAlone = (flow: number): boolean =>
    trucks.some(
      ({ fleet }) =>
        idle.idleTrucks[fleet] > 0 &&
        !rules.check(fleet, [flow]) &&
        idle.timetable.findEarliest(fleet, [flow]),
    );
  const waitingIn = (roster: Roster): typeof hauls =>
    hauls.filter((_, flow) => roster.isShort(flow) && canGoAlone(flow));
  let best = packed;
  let movedTrips = 0;
  const random = new Random(network.day.options.seed);
  for (let round = 0, above = Infinity; round < MAX_ROUNDS; round++) {
    const level = priorityLevels(waitingIn(best)).find((priority) => priority < above);
    if (level === undefined) break;
    above = level;
    for (let attempt = 0; attempt < THIN_SHARES.length + DRAWN_TRIES; attempt++) {
      if (attempt > 0 && movedTrips > MAX_MOVED_TRIPS) break;
      const roster = cleared(best, level, () => THIN_SHARES[attempt] ?? 1.2 * random.next());
      const moved = tripCount(best) - tripCount(roster);
      if (moved === 0) continue;
      movedTrips += moved;
      fillByPriority(roster);
      if (compareHauled(hauled(roster), hauled(best)) > 0) best = roster;
      if (!waitingIn(best).some(({ priority }) => priority === level)) break;
    }
  }
  return best;
}

const tripCount = ({ tours }: Roster): number => sumOf(tours, ({ trips }) => trips.length);

/** A copy without the trips below a priority, and without the shifts that are then too thin or not legal. */
function cleared(original: Roster, level: number, thinShare: () => number): Roster {
  const { network } = original;
  const roster = new Roster(network, original.toShifts());
  for (const tour of roster.tours) {
    const { truck } = tour;
    const kept = tour.trips.filter((flow) => network.hauls[flow].priority >= level);
    roster.rewrite(tour, truck, kept);
    if (tour.minutes >= thinShare() * truck.workLimit && roster.commit()) continue;
    roster.rewrite(tour, truck, []);
    roster.commit();
  }
  return roster;
}
