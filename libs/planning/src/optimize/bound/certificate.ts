import type { Network } from '../../shifts/network.js';
import { Cover } from './cover.js';

/**
 * The heart of every bound: no shift of fleet `f` costs less than `least[f]` plus `prices[f]` for each of its
 * trips. That holds whatever is hauled, so a certificate outlives the plan that it was made for.
 */
export interface Certificate {
  prices: number[][];
  /** `null` for a fleet that can drive no shift. */
  least: (number | null)[];
}

/** The floor that the certificates together put on the cost of hauling at least `tonnes`, by haul. */
export class Floor {
  private readonly cover: Cover;
  private readonly mostTrips: number;

  constructor(private readonly network: Network) {
    this.cover = new Cover(network);
    this.mostTrips = this.cover.maxTrips.reduce((sum, trips) => sum + trips, 0);
  }

  /** Every plan has a whole number of trucks, and for each number the strongest certificate counts. */
  of(certificates: Certificate[], tonnes: ArrayLike<number>): { cost: number; trucks: number } {
    const curves = certificates.map((certificate) => this.byTrucks(certificate, tonnes));
    const at = (trucks: number): number => Math.max(0, ...curves.map((curve) => curve(trucks)));
    let trucks = this.network.hauls.some((_, haul) => tonnes[haul] > 0) ? 1 : 0;
    // The floor is convex in the number of trucks, so its first dip is its lowest.
    while (trucks < this.mostTrips && at(trucks + 1) < at(trucks)) trucks++;
    return { cost: at(trucks), trucks };
  }

  /** The floor for plans of exactly so many trucks: the fleets of least surplus fill up first. */
  byTrucks({ prices, least }: Certificate, tonnes: ArrayLike<number>): (trucks: number) => number {
    const { hauls, day } = this.network;
    const priced = hauls.reduce((sum, _, haul) => sum + this.cover.cheapest(haul, tonnes[haul], prices), 0);
    const fleets = least
      .flatMap((surplus, fleet) => (surplus === null ? [] : { surplus, count: day.fleets[fleet].count }))
      .sort((a, b) => a.surplus - b.surplus);
    return (trucks) => {
      let cost = priced;
      for (const { surplus, count } of fleets) {
        cost += surplus * Math.min(count, trucks);
        trucks -= Math.min(count, trucks);
      }
      return trucks > 0 ? Infinity : cost;
    };
  }
}
