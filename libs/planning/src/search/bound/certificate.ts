import { leastOf, sumOf } from '../../model/amounts.js';
import { tripsFor } from '../../model/hauls.js';
import type { Problem } from '../../problem/problem.js';
import type { Part } from '../../solution/part.js';
import { Cover, type Offer } from './cover.js';

/**
 * The heart of every bound: no shift costs less than its vehicle's `least` plus the offers for its trips, if the
 * stock that it draws is charged for. That holds whatever is hauled, so a certificate outlives the plan that it was
 * made for. It survives JSON.
 */
export interface Certificate {
  /** By the part's lots. */
  offers: Offer[][];
  /** By vehicle. `null` for one that can drive no shift. */
  least: (number | null)[];
  /** What the offers charge for all the stock that there is. */
  stockCharge: number;
}

/** The most trips that rule 1 lets a lot have. Each of its sources may give a part load. */
export function maxTripsOf({ lots, smallestLoad }: Problem, lot: number): number {
  const { tonnes, hauls } = lots[lot];
  return (
    tripsFor(
      tonnes,
      leastOf(hauls, (haul) => smallestLoad[haul]),
    ) + Math.max(0, hauls.length - 1)
  );
}

/** The floor that certificates put on the cost of hauling at least some tonnes of each of a part's lots. */
export class Floor {
  private readonly cover = new Cover();
  private readonly maxTrips: number[];

  constructor(
    problem: Problem,
    private readonly part: Part,
  ) {
    this.maxTrips = part.lots.map((lot) => maxTripsOf(problem, lot));
  }

  /** Every plan has a whole number of trucks, and for each number the strongest certificate counts. */
  of(certificates: Certificate[], tonnes: readonly number[]): { cost: number; trucks: number } {
    const curves = certificates.map((certificate) => this.byTrucks(certificate, tonnes));
    const at = (trucks: number): number => Math.max(...curves.map((curve) => curve(trucks)));
    const mostTrips = sumOf(this.maxTrips, (trips) => trips);
    let trucks = tonnes.some((amount) => amount > 0) ? 1 : 0;
    // The floor is convex in the number of trucks, so its first dip is its lowest.
    while (trucks < mostTrips && at(trucks + 1) < at(trucks)) trucks++;
    return { cost: at(trucks), trucks };
  }

  /** The floor for plans of exactly so many trucks: the vehicles of least surplus fill up first. */
  byTrucks(
    { offers, least, stockCharge }: Certificate,
    tonnes: readonly number[],
  ): (trucks: number) => number {
    const priced = sumOf([...offers.keys()], (lot) =>
      this.cover.cheapest(offers[lot], tonnes[lot], this.maxTrips[lot]),
    );
    const vehicles = least
      .flatMap((surplus, vehicle) =>
        surplus === null ? [] : { surplus, count: this.part.counts[vehicle] ?? Infinity },
      )
      .sort((a, b) => a.surplus - b.surplus);
    return (trucks) => {
      let cost = priced - stockCharge;
      for (const { surplus, count } of vehicles) {
        cost += surplus * Math.min(count, trucks);
        trucks -= Math.min(count, trucks);
      }
      return trucks > 0 ? Infinity : cost;
    };
  }
}
