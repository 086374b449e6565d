import type { Random } from '../../model/random.js';
import type { Network } from '../../shifts/network.js';
import type { Tour } from '../../shifts/tour.js';

const NEAREST_ORIGINS = 6;
const NEAREST_HAULS = 24;
const LANDMARKS = 6;
/** The shares of draws for each kind of neighbour. The rest start near the haul's end. */
const SAME_HAUL = 0.25;
const SAME_ORIGIN = 0.2;
const ALIKE = 0.25;
const ENDING_NEARBY = 0.15;

/** Picks hauls that could stand beside a haul, or in its place, and the tours that hold them. */
export class Neighbours {
  private readonly fromOrigin = new Map<number, number[]>();
  private readonly hauls: number[];
  private readonly landmarks: number[];
  // Each list is made when first asked for, nearest first.
  private readonly originsAfter: (number[] | undefined)[];
  private readonly haulsBefore: (number[] | undefined)[];
  private readonly haulsAlike: (number[] | undefined)[];
  /** By haul. An entry goes only when a draw finds it stale. */
  private readonly holders: Tour[][];

  constructor(
    private readonly network: Network,
    private readonly random: Random,
  ) {
    this.hauls = [...network.hauls.keys()];
    for (const haul of this.hauls) {
      const origin = network.entry[haul];
      if (!this.fromOrigin.has(origin)) this.fromOrigin.set(origin, []);
      this.fromOrigin.get(origin)!.push(haul);
    }
    this.landmarks = random.shuffle([...network.origins.keys()]).slice(0, LANDMARKS);
    this.originsAfter = network.hauls.map(() => undefined);
    this.haulsBefore = network.origins.map(() => undefined);
    this.haulsAlike = network.hauls.map(() => undefined);
    this.holders = network.hauls.map(() => []);
  }

  note(tour: Tour): void {
    for (const haul of tour.trips) if (!this.holders[haul].includes(tour)) this.holders[haul].push(tour);
  }

  holderOf(haul: number): Tour | undefined {
    const holders = this.holders[haul];
    while (holders.length > 0) {
      const index = this.random.below(holders.length);
      if (holders[index].trips.includes(haul)) return holders[index];
      holders[index] = holders[holders.length - 1];
      holders.pop();
    }
    return undefined;
  }

  near(haul: number): number {
    const { random, network } = this;
    let draw = random.next();
    if ((draw -= SAME_HAUL) < 0) return haul;
    if ((draw -= SAME_ORIGIN) < 0) return random.pick(this.fromOrigin.get(network.entry[haul])!);
    if ((draw -= ALIKE) < 0) return this.early((this.haulsAlike[haul] ??= this.listAlike(haul)));
    if (draw < ENDING_NEARBY)
      return this.early((this.haulsBefore[network.entry[haul]] ??= this.listBefore(haul)));
    return random.pick(this.fromOrigin.get(this.early((this.originsAfter[haul] ??= this.listAfter(haul))))!);
  }

  private early(items: number[]): number {
    const draw = this.random.next();
    return items[(draw * draw * items.length) | 0];
  }

  private listAfter(haul: number): number[] {
    const { gapKm, exit } = this.network;
    return nearest([...this.fromOrigin.keys()], (origin) => gapKm[exit[haul] + origin], NEAREST_ORIGINS);
  }

  private listBefore(haul: number): number[] {
    const { network } = this;
    return nearest(this.hauls, (other) => network.gapKm[network.gap(other, haul)], NEAREST_HAULS);
  }

  /** Tables seldom give the km between two ends, so places are compared by their km to a few others. */
  private listAlike(haul: number): number[] {
    const { gapKm, exit, entry } = this.network;
    const apart = (other: number): number => {
      let ends = 0;
      for (const landmark of this.landmarks) {
        ends = Math.max(ends, Math.abs(gapKm[exit[haul] + landmark] - gapKm[exit[other] + landmark]) || 0);
      }
      const origins = Math.abs(gapKm[exit[haul] + entry[haul]] - gapKm[exit[haul] + entry[other]]) || 0;
      return ends + origins + (entry[haul] === entry[other] ? 0 : ends);
    };
    return nearest(this.hauls, apart, NEAREST_HAULS);
  }
}

/** The `count` items of least distance, in order. */
function nearest(items: number[], distance: (item: number) => number, count: number): number[] {
  const kept: number[] = [];
  const distances: number[] = [];
  for (const item of items) {
    const far = distance(item);
    if (kept.length === count && !(far < distances[count - 1])) continue;
    let place = Math.min(kept.length, count - 1);
    for (; place > 0 && distances[place - 1] > far; place--) {
      kept[place] = kept[place - 1];
      distances[place] = distances[place - 1];
    }
    kept[place] = item;
    distances[place] = far;
  }
  return kept;
}
