import type { Network, Truck } from '../../shifts/network.js';
import { type Reach, reachOf } from './reach.js';

export const HOME = -1;

/**
 * A certificate for one fleet that holds by construction, for any `values`: a value for being at each origin
 * and, last, a price for a minute. Along a shift the values cancel out, and its minutes fit the work limit.
 */
export class Potentials {
  readonly values: Float64Array;
  readonly minute: number;
  /** By haul: the price of a trip with the cheapest leg after it, and where that leg goes. */
  readonly prices: Float64Array;
  readonly next: Int32Array;
  /** The least that a shift adds to the prices of its trips, and the origin where such a shift starts. */
  least = Infinity;
  firstOrigin = HOME;
  readonly reach: Reach;
  private readonly onwardPrice: Float64Array;
  private readonly onwardOrigin: Int32Array;

  constructor(
    private readonly network: Network,
    readonly truck: Truck,
  ) {
    this.reach = reachOf(network, truck);
    this.minute = network.origins.length;
    this.values = new Float64Array(network.origins.length + 1);
    this.prices = new Float64Array(network.hauls.length);
    this.next = new Int32Array(network.hauls.length);
    this.onwardPrice = new Float64Array(network.ends.length);
    this.onwardOrigin = new Int32Array(network.ends.length);
  }

  /** How many cells an update reads. */
  get cells(): number {
    const { origins, ends, hauls } = this.reach;
    return origins.length * ends.length + 10 * hauls.length + 200;
  }

  update(): void {
    const { network, values, onwardPrice, onwardOrigin } = this;
    const { entry, exit, gapKm, tripKm } = network;
    const { home, gapMin, tripMin, costPerKm, costPerShift, workLimit } = this.truck;
    const { origins, ends, hauls } = this.reach;
    const width = network.origins.length;
    const perMinute = values[this.minute];
    // A missing road prices as Infinity or NaN, and neither passes a `<`.
    const legPrice = (gap: number): number => costPerKm * gapKm[gap] + perMinute * gapMin[gap];
    for (const row of ends) {
      let best = gapKm[row + entry[home]] < Infinity ? legPrice(row + entry[home]) : Infinity;
      let bestOrigin = HOME;
      for (let index = 0; index < origins.length; index++) {
        const origin = origins[index];
        const price = costPerKm * gapKm[row + origin] + perMinute * gapMin[row + origin] + values[origin];
        if (!(price < best)) continue;
        best = price;
        bestOrigin = origin;
      }
      onwardPrice[row / width] = best;
      onwardOrigin[row / width] = bestOrigin;
    }
    for (const haul of hauls) {
      const end = exit[haul] / width;
      // No shift holds a trip with no way on, so any price is true of it.
      const onward = onwardPrice[end] < Infinity ? onwardPrice[end] : 0;
      this.prices[haul] = costPerKm * tripKm[haul] + perMinute * tripMin[haul] + onward - values[entry[haul]];
      this.next[haul] = onwardOrigin[end];
    }
    this.least = Infinity;
    for (const origin of origins) {
      const surplus = costPerShift - perMinute * workLimit + legPrice(exit[home] + origin) + values[origin];
      if (!(surplus < this.least)) continue;
      this.least = surplus;
      this.firstOrigin = origin;
    }
  }
}
