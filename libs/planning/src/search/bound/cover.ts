import { TONNES_EPSILON } from '../../model/hauls.js';

const MAX_MIXES = 400;

/** The least that a trip of one size is credited with: `empty` with next to no load, `full` with `load` tonnes. */
export interface Offer {
  load: number;
  empty: number;
  full: number;
}

/** Finds the mix of truck sizes that hauls some tonnes for the least total price. One part load is always enough. */
export class Cover {
  /** By offer, after `cheapest`: the trips of the best mix found, and their tonnes. */
  readonly trips: number[] = [];
  readonly tonnes: number[] = [];
  private readonly mix: number[] = [];
  private offers: readonly Offer[] = [];
  /** The offer that is cheapest by the tonne. */
  private filler = 0;
  private best = 0;
  private mixesLeft = 0;

  /** A floor on the price of any trips, `maxTrips` at most, that haul at least `tonnes`. */
  cheapest(offers: readonly Offer[], tonnes: number, maxTrips: number): number {
    let [filler, lowest] = [0, 0];
    for (let size = 0; size < offers.length; size++) {
      this.trips[size] = this.tonnes[size] = this.mix[size] = 0;
      if (offers[size].empty < offers[lowest].empty) lowest = size;
      if (offers[size].full / offers[size].load < offers[filler].full / offers[filler].load) filler = size;
    }
    if (offers.length === 0) return 0;
    if (offers[lowest].empty < 0) {
      // A trip that pays for itself would be made as often as rule 1 lets it.
      this.trips[lowest] = maxTrips;
      return maxTrips * offers[lowest].empty + tonnes * Math.min(...offers.map(perTonneOf));
    }
    if (tonnes <= TONNES_EPSILON) return 0;
    this.offers = offers;
    this.filler = filler;
    this.best = Infinity;
    this.mixesLeft = MAX_MIXES;
    this.tryMixes(0, tonnes, 0);
    return this.mixesLeft > 0 ? this.best : (tonnes * offers[filler].full) / offers[filler].load;
  }

  /** Branch and bound over the full trips of each other size. */
  private tryMixes(size: number, tonnes: number, spent: number): void {
    const { offers, filler } = this;
    if (size === filler) return this.tryMixes(size + 1, tonnes, spent);
    if (size === offers.length) return this.fill(tonnes, spent);
    const tonnePrice = offers[filler].full / offers[filler].load;
    for (let count = 0; this.mixesLeft > 0; count++) {
      const left = tonnes - count * offers[size].load;
      const price = spent + count * offers[size].full;
      if (left <= TONNES_EPSILON || price + left * tonnePrice >= this.best) break;
      this.mix[size] = count;
      this.tryMixes(size + 1, left, price);
    }
  }

  /** The filler takes the rest, but for a last trip of any size. The price is linear in its trips, so the two ends do. */
  private fill(tonnes: number, spent: number): void {
    const { offers, filler, mix } = this;
    const { load, full } = offers[filler];
    this.mixesLeft--;
    const most = Math.floor(tonnes / load);
    for (let last = 0; last < offers.length; last++) {
      const fewest = Math.max(0, Math.ceil((tonnes - offers[last].load - TONNES_EPSILON) / load));
      for (let count = fewest; count <= most; count = Math.max(count + 1, most)) {
        const rest = tonnes - count * load;
        const total = spent + count * full + offers[last].empty + rest * perTonneOf(offers[last]);
        if (total >= this.best) continue;
        this.best = total;
        mix[filler] = count;
        for (let size = 0; size < offers.length; size++) {
          this.trips[size] = mix[size] + Number(size === last);
          this.tonnes[size] = mix[size] * offers[size].load + (size === last ? rest : 0);
        }
      }
    }
  }
}

const perTonneOf = ({ load, empty, full }: Offer): number => (full - empty) / load;
