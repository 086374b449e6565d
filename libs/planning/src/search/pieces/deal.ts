import { addTo, sumOf } from '../../model/amounts.js';
import { TONNES_EPSILON } from '../../model/hauls.js';
import type { Random } from '../../model/random.js';
import type { Problem } from '../../problem/problem.js';
import { orNull, type Part, type Shift, tonnesOfShifts } from '../../solution/part.js';

/** Less spare stock than this for each piece all goes to one, so that it is not cut into slivers. */
const SHARED_STOCK_TONNES = 200;

/** A part, and the shifts that haul it now. */
export interface Piece {
  part: Part;
  shifts: Shift[];
}

/**
 * Shares a day out among groups of its shifts, so that each can be planned alone. What a lot has left behind goes to
 * the group with most of it, and idle trucks and spare stock go to the groups that have a use for them. Shifts that
 * are in no group keep what they have.
 */
export function piecesOf(
  problem: Problem,
  components: Part[],
  all: readonly Shift[],
  groups: Shift[][],
  random: Random,
): Piece[] {
  const { lots, lot, vehicles } = problem;
  const hauled = tonnesOfShifts(problem, all);
  const tonnes = groups.map((shifts) => {
    const own = new Map<number, number>();
    for (const shift of shifts)
      shift.trips.forEach((haul, trip) => addTo(own, lot[haul], shift.tonnes[trip]));
    return own;
  });
  const idle = vehicles.map(({ count, isKept }) => (isKept ? 0 : count));
  for (const { vehicle } of all) idle[vehicle]--;
  const counts = groups.map((shifts) => {
    const sent = vehicles.map(() => 0);
    for (const { vehicle } of shifts) sent[vehicle]++;
    return sent;
  });
  for (const component of components) {
    const atWork = [...groups.keys()].filter((group) =>
      groups[group].some(({ vehicle }) => component.counts[vehicle] !== 0),
    );
    const users = atWork.length > 0 ? atWork : [random.below(groups.length)];
    const ownerOf = new Map<number, number>();
    for (const each of component.lots) {
      const left = lots[each].tonnes - hauled[each];
      if (left <= TONNES_EPSILON) continue;
      const of = (group: number): number => tonnes[group].get(each) ?? 0;
      // The loads that a paced job lacks have to come in their order, so one group gets them all.
      const owner =
        ownerOf.get(lots[each].previous) ??
        users.reduce((most, group) => (of(group) > of(most) ? group : most), random.pick(users));
      ownerOf.set(each, owner);
      addTo(tonnes[owner], each, left);
    }
    idle.forEach((trucks, vehicle) => {
      if (trucks <= 0 || component.counts[vehicle] === 0) return;
      const turn = random.below(users.length);
      users.forEach(
        (group, place) =>
          (counts[group][vehicle] += Math.floor((trucks + ((place + turn) % users.length)) / users.length)),
      );
    });
  }
  const stocks = dealStocks(problem, all, groups, tonnes, random);
  return groups.map((shifts, group) => ({
    shifts,
    part: {
      lots: [...tonnes[group].keys()],
      tonnes: [...tonnes[group].values()],
      stocks: stocks[group].map(orNull),
      counts: counts[group].map(orNull),
    },
  }));
}

function dealStocks(
  problem: Problem,
  all: readonly Shift[],
  groups: Shift[][],
  tonnes: Map<number, number>[],
  random: Random,
): number[][] {
  const { stocks, stock, lots } = problem;
  // With no choice of source, the flows keep within the stocks.
  if (lots.every(({ hauls }) => hauls.length <= 1) && groups.length > 1)
    return groups.map(() => stocks.map(() => Infinity));
  const drawnBy = (shifts: readonly Shift[]): number[] => {
    const drawn = stocks.map(() => 0);
    for (const shift of shifts)
      shift.trips.forEach((haul, trip) => stock[haul] >= 0 && (drawn[stock[haul]] += shift.tonnes[trip]));
    return drawn;
  };
  const wanted = tonnes.map((own) => {
    const wants = new Uint8Array(stocks.length);
    for (const lot of own.keys()) for (const haul of lots[lot].hauls) wants[stock[haul]] = 1;
    return wants;
  });
  const dealt = groups.map(drawnBy);
  drawnBy(all).forEach((drawn, index) => {
    const spare = Math.max(0, stocks[index].tonnes - drawn);
    const users = dealt.filter((_, group) => wanted[group][index]);
    if (users.length === 0) return;
    const takers = spare < SHARED_STOCK_TONNES * users.length ? [random.pick(users)] : users;
    for (const own of takers) own[index] += spare / takers.length;
  });
  return dealt;
}

/** Whether pieces that were legal alone take more trips together than rule 1 allows. */
export function hasTokenTrips({ hauls, smallestLoad }: Problem, shifts: readonly Shift[]): boolean {
  const spare = new Float64Array(hauls.length);
  for (const { trips, tonnes } of shifts)
    trips.forEach((haul, trip) => (spare[haul] += smallestLoad[haul] - tonnes[trip]));
  return (
    sumOf(shifts, ({ trips }) =>
      Number(trips.some((haul) => spare[haul] >= smallestLoad[haul] - TONNES_EPSILON)),
    ) > 0
  );
}
