import { tripsFor } from '../../model/hauls.js';
import type { Need } from './needs.js';

/** A need that takes more trips than this mixes two sizes only in a few proportions. */
const MAX_STEPS = 16;
const LEAST_SHARE = 1e-4;

/** The ways to haul a need in whole trips of one or two sizes, and the share that each has in the master's solution. */
export class Mixes {
  /** By mix and size. */
  private readonly trips: number[][] = [];
  private readonly shares: number[];
  /** Of the last `measure`. */
  mean = 0.5;
  variance = 0.5;

  constructor(private readonly need: Need) {
    const { loads, tonnes } = need;
    const mix = (size: number, trips: number, other = size, more = 0): number[] =>
      loads.map((_, each) => (each === size ? trips : each === other ? more : 0));
    loads.forEach((load, size) => {
      const most = tripsFor(tonnes, load);
      this.trips.push(mix(size, most));
      for (let other = 0; other < size; other++) {
        for (let trips = 1; trips < most; trips += Math.ceil(most / MAX_STEPS)) {
          const more = tripsFor(tonnes - trips * load, loads[other]);
          if (tripsFor(tonnes - more * loads[other], load) === trips)
            this.trips.push(mix(size, trips, other, more));
        }
      }
    });
    this.shares = this.trips.map(() => 1 / this.trips.length);
  }

  /** Moves shares toward the mixes that cost least at these prices. */
  step(prices: Float64Array, temperature: number, memory: number): void {
    const { trips, shares, need } = this;
    if (trips.length === 1) return;
    const costs = trips.map((mix) =>
      mix.reduce((sum, count, size) => sum + count * prices[need.firstRow + size], 0),
    );
    const least = Math.min(...costs);
    shares.forEach(
      (share, mix) =>
        (shares[mix] = Math.max(
          LEAST_SHARE,
          Math.exp(memory * Math.log(share) + (least - costs[mix]) / temperature),
        )),
    );
    this.normalize();
  }

  /** The trips of one size that the shares ask for. */
  measure(size: number): void {
    const { trips, shares } = this;
    let mean = 0;
    let square = 0;
    for (let mix = 0; mix < trips.length; mix++) {
      mean += shares[mix] * trips[mix][size];
      square += shares[mix] * trips[mix][size] * trips[mix][size];
    }
    this.mean = mean;
    this.variance = Math.max(0, square - mean * mean);
  }

  /** Answers a rise in one size's price, in temperatures. */
  shift(size: number, rise: number): void {
    const { trips, shares } = this;
    if (trips.length === 1) return;
    for (let mix = 0; mix < trips.length; mix++)
      shares[mix] *= Math.exp(Math.max(-30, Math.min(30, -rise * (trips[mix][size] - this.mean))));
    this.normalize();
  }

  private normalize(): void {
    const { shares } = this;
    const total = shares.reduce((sum, share) => sum + share, 0);
    for (let mix = 0; mix < shares.length; mix++) shares[mix] /= total;
  }
}
