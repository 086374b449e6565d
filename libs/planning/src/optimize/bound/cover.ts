import { TONNES_EPSILON, tripsFor } from '../../model/hauls.js';
import type { Network } from '../../shifts/network.js';
import { reachOf } from './reach.js';

/** By fleet, then by haul: what one trip is credited with. */
export type Prices = ArrayLike<number>[];

const MAX_MIXES = 400;

/** The fleets whose trips take the same tonnes of a haul. */
export interface Size {
  load: number;
  fleets: number[];
}

/** Finds the mix of truck sizes that hauls a flow for the least total price. */
export class Cover {
  /** By haul. */
  readonly sizes: Size[][];
  /** By haul: the most trips that rule 1 allows. */
  readonly maxTrips: number[];
  /** By size, after `cheapest`: its cheapest fleet, and the trips of the best mix found. */
  readonly fleetOf: number[] = [];
  readonly trips: number[] = [];
  private readonly priceOf: number[] = [];
  private readonly mix: number[] = [];
  private best = 0;
  private mixesLeft = 0;

  constructor(network: Network) {
    const { hauls, trucks } = network;
    this.sizes = hauls.map(() => []);
    for (const truck of trucks) {
      for (const haul of reachOf(network, truck).hauls) {
        const size = this.sizes[haul].find(({ load }) => load === truck.load[haul]);
        if (size) size.fleets.push(truck.fleet);
        else this.sizes[haul].push({ load: truck.load[haul], fleets: [truck.fleet] });
      }
    }
    this.maxTrips = hauls.map(({ tonnes }, haul) => tripsFor(tonnes, network.smallestLoad[haul]));
  }

  /** A floor on the total price of any legal set of trips that hauls at least `tonnes`. */
  cheapest(haul: number, tonnes: number, prices: Prices): number {
    const sizes = this.sizes[haul];
    const { priceOf, fleetOf, trips } = this;
    if (sizes.length === 0) return 0;
    let filler = 0;
    let lowest = 0;
    for (let size = 0; size < sizes.length; size++) {
      priceOf[size] = Infinity;
      trips[size] = this.mix[size] = 0;
      for (const fleet of sizes[size].fleets) {
        if (prices[fleet][haul] >= priceOf[size]) continue;
        priceOf[size] = prices[fleet][haul];
        fleetOf[size] = fleet;
      }
      if (priceOf[size] < priceOf[lowest]) lowest = size;
      if (priceOf[size] / sizes[size].load < priceOf[filler] / sizes[filler].load) filler = size;
    }
    if (priceOf[lowest] < 0) return (trips[lowest] = this.maxTrips[haul]) * priceOf[lowest];
    if (sizes.length === 1) return (trips[0] = tripsFor(tonnes, sizes[0].load)) * priceOf[0];
    this.best = Infinity;
    this.mixesLeft = MAX_MIXES;
    this.tryMixes(sizes, filler, 0, tonnes, 0);
    return this.mixesLeft > 0 ? this.best : (tonnes * priceOf[filler]) / sizes[filler].load;
  }

  /** Branch and bound over the trips of each other size. `filler`, the cheapest by the tonne, takes the rest. */
  private tryMixes(sizes: Size[], filler: number, size: number, tonnes: number, spent: number): void {
    const { priceOf, mix } = this;
    if (size === filler) return this.tryMixes(sizes, filler, size + 1, tonnes, spent);
    if (size === sizes.length) {
      this.mixesLeft--;
      mix[filler] = tripsFor(tonnes, sizes[filler].load);
      const total = spent + mix[filler] * priceOf[filler];
      if (total >= this.best) return;
      this.best = total;
      for (let each = 0; each < sizes.length; each++) this.trips[each] = mix[each];
      return;
    }
    const tonnePrice = priceOf[filler] / sizes[filler].load;
    for (let count = 0; this.mixesLeft > 0; count++) {
      const left = tonnes - count * sizes[size].load;
      const price = spent + count * priceOf[size];
      if (price + Math.max(0, left) * tonnePrice >= this.best) return;
      mix[size] = count;
      this.tryMixes(sizes, filler, size + 1, left, price);
      if (left <= TONNES_EPSILON) return;
    }
  }
}
