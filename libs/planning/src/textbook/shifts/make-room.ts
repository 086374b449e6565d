import { groupBy, priorityLevels, sumOf } from '../../model/amounts.js';
import { compareHauled } from '../../model/hauled.js';
import { Random } from '../../model/random.js';
import { complete } from '../../solution/complete.js';
import { Roster } from '../../solution/roster.js';
import { mend } from '../../solution/trim.js';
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
  const { ledger, problem } = roster;
  const { lots, day } = problem;
  const fleetsFor = day.cargoes.map((_, cargo) => day.fleets.filter(({ carries }) => carries[cargo]).length);
  const choiceOf = (lot: number): number => fleetsFor[problem.hauls[lots[lot].hauls[0]].cargo];
  const short = [...lots.keys()]
    .filter((lot) => ledger.isShort(lot))
    .sort((a, b) => lots[b].priority - lots[a].priority || choiceOf(a) - choiceOf(b));
  for (const some of groupBy(short, (lot) => `${choiceOf(lot)} ${lots[lot].priority}`).values()) {
    complete(roster, some);
    pairLoads(
      roster,
      some.flatMap((lot) => lots[lot].hauls),
    );
  }
}

/**
 * Where loads wait for a truck or a bay, takes lower priorities and thin shifts off the road and fills the trucks
 * again. A try stands only if it hauls more, by priority.
 */
export function makeRoom(packed: Roster): Roster {
  const { problem } = packed;
  const { lots, vehicles } = problem;
  const empty = new Roster(problem);
  const canGoAlone = (haul: number): boolean =>
    vehicles.some(
      (vehicle) =>
        vehicle.count > 0 && !empty.evaluator.check(vehicle, [haul]) && empty.scheduler.find(vehicle, [haul]),
    );
  const waitingIn = ({ ledger }: Roster): typeof lots =>
    lots.filter(({ hauls }, lot) => ledger.isWanted(lot) && hauls.some(canGoAlone));
  let best = packed;
  let movedTrips = 0;
  const random = new Random(problem.day.options.seed);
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
      mend(roster);
      if (compareHauled(roster.ledger.hauled(), best.ledger.hauled()) > 0) best = roster;
      if (!waitingIn(best).some(({ priority }) => priority === level)) break;
    }
  }
  return best;
}

const tripCount = ({ tours }: Roster): number => sumOf(tours, ({ trips }) => trips.length);

/** A copy without the trips below a priority, and without the shifts that are then too thin or not legal. */
function cleared(original: Roster, level: number, thinShare: () => number): Roster {
  const { problem } = original;
  const roster = new Roster(problem, original.toShifts());
  roster.ledger.allowsHoles = true;
  for (const tour of roster.tours) {
    const { vehicle } = tour;
    roster.rewrite(
      tour,
      vehicle,
      tour.trips.filter((haul) => problem.hauls[haul].priority >= level),
    );
    if (tour.workMin >= thinShare() * vehicle.workLimit && roster.commit()) continue;
    roster.rewrite(tour, vehicle, []);
    roster.commitOrRollBack();
  }
  return roster;
}
