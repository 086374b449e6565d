import type { Problem } from '../../problem/problem.js';
import type { Vehicle } from '../../problem/vehicles.js';
import type { Roster } from '../../solution/roster.js';
import type { Tour } from '../../solution/tour.js';
import { MINUTES_EPSILON } from '../../model/amounts.js';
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
  private readonly problem: Problem;
  /** By leftover, for each pace. */
  private readonly minutesAt = new Map<Float64Array, Map<TurnStock, number>>();
  private readonly inShift: Uint8Array;

  constructor(
    private readonly roster: Roster,
    stocks: readonly TurnStock[],
  ) {
    const problem = (this.problem = roster.problem);
    this.inShift = new Uint8Array(problem.hauls.length);
    this.leftovers = stocks.map((stock) => {
      const { flows } = stock;
      roster.evaluator.check(problem.vehicles[0], flows);
      const { loadedKm, emptyKm, floor } = roster.evaluator;
      return {
        stock,
        loadedKm,
        emptyKm: emptyKm + problem.gapKm[problem.gap(flows.at(-1)!, flows[0])],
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
      this.roster.rewrite(tour, tour.vehicle, trips);
      if (!this.roster.commitOrRollBack()) continue;
      stock.left -= turns;
      return true;
    }
    return false;
  }

  private bestFit(tour: Tour, refused: Set<TurnStock>): Fit | undefined {
    const { problem, inShift } = this;
    const { entry, exit, gapKm, lane } = problem;
    const { evaluator } = this.roster;
    const { gapMin, workLimit, costPerKm, costPerShift } = tour.vehicle;
    const minutesOf = this.turnMinutesOf(tour.vehicle);
    const openings = openingsOf(tour);
    const room = workLimit + MINUTES_EPSILON - tour.workMin;
    const longestGapMin = Math.max(
      ...openings.map(({ previous, next }) => gapMin[problem.gap(previous, next)]),
    );
    const turnEmptyKm = tour.emptyKm + gapKm[problem.gap(tour.trips.at(-1)!, tour.trips[0])];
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
      if (left === 0 || lanes > problem.maxLinks) continue;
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
          if (evaluator.missingKm(tour.vehicle, lanes, Math.max(floor, tour.floor), loaded, empty) > 0)
            continue;
          best = { stock, position, link, turns, waste };
        }
      }
    }
    for (const haul of tour.trips) inShift[lane[haul]] = 0;
    return best;
  }

  private turnMinutesOf(truck: Vehicle): Map<TurnStock, number> {
    if (!this.minutesAt.has(truck.gapMin)) {
      const minutes = this.leftovers.map(
        ({ stock }) => [stock, turnMinutes(this.problem, truck, stock.flows)] as const,
      );
      this.minutesAt.set(truck.gapMin, new Map(minutes));
    }
    return this.minutesAt.get(truck.gapMin)!;
  }
}

/** One opening for each different pair of neighbours. */
function openingsOf({ trips, vehicle: { home } }: Tour): Opening[] {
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
