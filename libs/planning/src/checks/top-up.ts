import type { Network, Truck } from '../shifts/network.js';
import type { Roster } from '../shifts/roster.js';
import type { Tour } from '../shifts/tour.js';
import { MINUTES_EPSILON } from '../timetable/breaks.js';
import { tripsOf, turnMinutes, type TurnStock, turnsWithin } from './turn-stock.js';

/** How many leftovers the timetable may refuse before a shift counts as full. */
const MAX_REFUSALS = 6;

/** What it is worth, as a share of a shift's cost, that a leftover will not take up the links of another shift. */
const USED_UP_REWARD = 0.03;

/** A stock with the measures of one turn. */
interface Leftover {
  stock: TurnStock;
  loadedKm: number;
  emptyKm: number;
  floor: number;
}

/** A place between two trips of a shift, or between a trip and the depot. */
interface Opening {
  position: number;
  previous: number;
  next: number;
  /** Its neighbours once the shift is closed into one turn. */
  previousTrip: number;
  nextTrip: number;
}

interface Fit {
  stock: TurnStock;
  position: number;
  link: number;
  turns: number;
  /** The cost of the detour to these turns, for each minute of work that they bring. */
  waste: number;
}

/** Fills the spare time of shifts with the leftover turns of one group. */
export class TopUp {
  private leftovers: Leftover[];
  private readonly network: Network;
  /** By leftover, for each pace. */
  private readonly minutesAt = new Map<Float64Array, Map<TurnStock, number>>();
  private readonly inShift: Uint8Array;

  constructor(
    private readonly roster: Roster,
    stocks: readonly TurnStock[],
  ) {
    const network = (this.network = roster.network);
    this.inShift = new Uint8Array(network.hauls.length);
    this.leftovers = stocks.map((stock) => {
      const { flows } = stock;
      roster.rules.check(0, flows);
      const { loadedKm, emptyKm, floor } = roster.rules;
      return {
        stock,
        loadedKm,
        emptyKm: emptyKm + network.gapKm[network.gap(flows.at(-1)!, flows[0])],
        floor,
      };
    });
  }

  fill(tour: Tour): void {
    this.leftovers = this.leftovers.filter(({ stock }) => stock.left > 0);
    const refused = new Set<TurnStock>();
    while (refused.size < MAX_REFUSALS) {
      const fit = this.bestFit(tour, refused);
      if (!fit) return;
      if (!this.insert(tour, fit)) refused.add(fit.stock);
    }
  }

  /** Inserts as many of the fit's turns as the timetable takes. */
  private insert(tour: Tour, { stock, position, link, turns }: Fit): boolean {
    for (; turns > 0; turns = Math.floor(turns * 0.75)) {
      const trips = [
        ...tour.trips.slice(0, position),
        ...tripsOf(stock, link, turns),
        ...tour.trips.slice(position),
      ];
      this.roster.rewrite(tour, tour.truck, trips);
      if (this.roster.commit()) {
        stock.left -= turns;
        return true;
      }
      this.roster.rollBack();
    }
    return false;
  }

  private bestFit(tour: Tour, refused: Set<TurnStock>): Fit | undefined {
    const { network, inShift } = this;
    const { entry, exit, gapKm, lane } = network;
    const { rules } = this.roster;
    const { gapMin, workLimit, costPerKm, costPerShift } = tour.truck;
    const minutesOf = this.turnMinutesOf(tour.truck);
    const openings = openingsOf(tour);
    const room = workLimit + MINUTES_EPSILON - tour.minutes;
    const longestGapMin = Math.max(
      ...openings.map(({ previous, next }) => gapMin[network.gap(previous, next)]),
    );
    const turnEmptyKm = tour.emptyKm + gapKm[network.gap(tour.trips.at(-1)!, tour.trips[0])];
    const detour = (
      gaps: Float64Array,
      previous: number,
      first: number,
      last: number,
      next: number,
    ): number =>
      gaps[exit[previous] + entry[first]] +
      gaps[exit[last] + entry[next]] -
      gaps[exit[previous] + entry[next]] -
      gaps[exit[last] + entry[first]];
    for (const haul of tour.trips) inShift[lane[haul]] = 1;
    let best: Fit | undefined;
    for (const { stock, loadedKm, emptyKm, floor } of this.leftovers) {
      const { flows, left } = stock;
      let lanes = tour.lanes;
      for (let link = 0; link < flows.length; link++) lanes += 1 - inShift[lane[flows[link]]];
      if (left === 0 || lanes > rules.maxLinks) continue;
      const turnMin = minutesOf.get(stock)!;
      for (let link = 0; link < flows.length; link++) {
        const first = flows[link];
        const last = flows[(link + flows.length - 1) % flows.length];
        if (turnMin - gapMin[exit[last] + entry[first]] - longestGapMin > room) continue;
        for (const { position, previous, next, previousTrip, nextTrip } of openings) {
          const detourMin = detour(gapMin, previous, first, last, next);
          const turns = Math.min(left, turnsWithin(room - detourMin, turnMin));
          if (turns === 0) continue;
          const cost =
            costPerKm * detour(gapKm, previous, first, last, next) + (costPerShift * detourMin) / workLimit;
          const waste =
            (turns === left ? cost - costPerShift * USED_UP_REWARD : cost) / (turns * turnMin + 1);
          if (!(waste < (best?.waste ?? Infinity)) || refused.has(stock)) continue;
          const empty = turnEmptyKm + turns * emptyKm + detour(gapKm, previousTrip, first, last, nextTrip);
          const loaded = tour.loadedKm + turns * loadedKm;
          if (rules.missingLoadedKm(lanes, Math.max(floor, tour.floor), loaded, empty) > 0) continue;
          best = { stock, position, link, turns, waste };
        }
      }
    }
    for (const haul of tour.trips) inShift[lane[haul]] = 0;
    return best;
  }

  private turnMinutesOf(truck: Truck): Map<TurnStock, number> {
    if (!this.minutesAt.has(truck.gapMin)) {
      const minutes = this.leftovers.map(
        ({ stock }) => [stock, turnMinutes(this.network, truck, stock.flows)] as const,
      );
      this.minutesAt.set(truck.gapMin, new Map(minutes));
    }
    return this.minutesAt.get(truck.gapMin)!;
  }
}

/** One opening for each different pair of neighbours. */
function openingsOf({ trips, truck: { home } }: Tour): Opening[] {
  const openings: Opening[] = [];
  for (let position = trips.length; position >= 0; position--) {
    const [previous, next] = [trips[position - 1] ?? home, trips[position] ?? home];
    if (openings.some((other) => other.previous === previous && other.next === next)) continue;
    openings.push({
      position,
      previous,
      next,
      previousTrip: trips.at(position - 1)!,
      nextTrip: trips[position % trips.length],
    });
  }
  return openings;
}
