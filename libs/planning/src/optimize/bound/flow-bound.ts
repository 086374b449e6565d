import type { Network } from '../../shifts/network.js';
import type { Budget } from '../budget.js';
import type { Certificate } from './certificate.js';
import { Cover } from './cover.js';
import { HOME, Potentials } from './potentials.js';

const MOMENTUM = 0.9;
const SCALE_MEMORY = 0.98;
/** The first and the last step, as shares of a mean trip's price. */
const FIRST_STEP = 0.05;
const LAST_STEP = 0.0005;

const CELL_SECONDS = 2e-9;

const certificateOf = (fleets: Potentials[]): Certificate => ({
  prices: fleets.map(({ prices }) => [...prices]),
  least: fleets.map(({ least }) => (least < Infinity ? least : null)),
});

function plainPotentials(network: Network, fixedShare: number): Potentials[] {
  return network.trucks.map((truck) => {
    const fleet = new Potentials(network, truck);
    fleet.values[fleet.minute] =
      truck.workLimit > 0 ? (fixedShare * truck.costPerShift) / truck.workLimit : 0;
    fleet.update();
    return fleet;
  });
}

/** Certificates that take no search: with the fixed cost charged by the truck, and by the minute. */
export const plainCertificates = (network: Network): Certificate[] =>
  [0, 1].map((fixedShare) => certificateOf(plainPotentials(network, fixedShare)));

/**
 * The bound of trucks as a flow: as many reach each origin as leave it, and a fleet's minutes fit its shifts
 * taken together. It climbs that relaxation's dual with steps scaled for each value, as Adam does.
 */
export class FlowBound {
  /** After `finish`, at the best values found. */
  readonly fleets: Potentials[];
  private readonly cover: Cover;
  private readonly slopes: Float64Array[];
  private readonly trends: Float64Array[];
  private readonly scales: Float64Array[];
  /** A mean trip's price, which sets the scale of steps. */
  readonly tripPrice: number;
  private bestValue = -Infinity;
  private readonly bestValues: Float64Array[];

  constructor(
    private readonly network: Network,
    private readonly tonnes: ArrayLike<number>,
    /** The numbers of trucks for which the bound is to be strong. It is true for any. */
    private readonly trucks: { fewest: number; most: number },
  ) {
    this.fleets = plainPotentials(network, 1);
    this.cover = new Cover(network);
    const blank = (): Float64Array[] => this.fleets.map(({ values }) => new Float64Array(values.length));
    [this.slopes, this.trends, this.scales, this.bestValues] = [blank(), blank(), blank(), blank()];
    const prices = this.fleets.flatMap(({ prices }) => [...prices].filter((price) => price > 0));
    this.tripPrice = prices.reduce((sum, price) => sum + price / prices.length, 0);
  }

  /** Climbs for `steps` steps, or in fewer and longer strides if the budget is short. */
  climb(steps: number, budget: Budget): this {
    const stepWork = this.fleets.reduce((sum, { cells }) => sum + cells, 0) * CELL_SECONDS;
    for (let step = 0, progress = 0; progress < 1; progress = Math.max(++step / steps, budget.progress)) {
      this.step(progress);
      budget.spend(stepWork);
    }
    return this;
  }

  private step(progress: number): void {
    const value = this.measureSlopes();
    const improved = value > this.bestValue;
    if (improved) this.bestValue = value;
    const step = this.tripPrice * FIRST_STEP * (LAST_STEP / FIRST_STEP) ** progress;
    this.fleets.forEach((fleet, index) => {
      const { values, minute, truck } = fleet;
      const [slope, trend, scale] = [this.slopes[index], this.trends[index], this.scales[index]];
      if (improved) this.bestValues[index].set(values);
      for (let each = 0; each < values.length; each++) {
        trend[each] += (1 - MOMENTUM) * (slope[each] - trend[each]);
        const square = slope[each] ** 2;
        scale[each] = scale[each] === 0 ? square : scale[each] + (1 - SCALE_MEMORY) * (square - scale[each]);
        const unit = each === minute ? 1 / Math.max(1, truck.workLimit) : 1;
        if (scale[each] > 0) values[each] += (step * unit * trend[each]) / Math.sqrt(scale[each]);
      }
      values[minute] = Math.max(0, values[minute]);
      fleet.update();
    });
  }

  finish(): Certificate {
    this.fleets.forEach((fleet, index) => {
      fleet.values.set(this.bestValues[index]);
      fleet.update();
    });
    return certificateOf(this.fleets);
  }

  /** Lets each haul and each truck take its cheapest choice, and counts what is then out of balance. */
  private measureSlopes(): number {
    const { network, fleets, cover, slopes } = this;
    const { entry, exit } = network;
    const prices = fleets.map((fleet) => fleet.prices);
    for (const slope of slopes) slope.fill(0);
    let value = 0;
    for (let haul = 0; haul < network.hauls.length; haul++) {
      value += cover.cheapest(haul, this.tonnes[haul], prices);
      for (let size = 0; size < cover.sizes[haul].length; size++) {
        const trips = cover.trips[size];
        if (trips === 0) continue;
        const { next, minute, truck } = fleets[cover.fleetOf[size]];
        const slope = slopes[truck.fleet];
        const onwardMin = truck.gapMin[exit[haul] + (next[haul] === HOME ? entry[truck.home] : next[haul])];
        slope[entry[haul]] -= trips;
        if (next[haul] !== HOME) slope[next[haul]] += trips;
        if (onwardMin < Infinity) slope[minute] += trips * (truck.tripMin[haul] + onwardMin);
      }
    }
    let sent = 0;
    const able = fleets.filter(({ least }) => least < Infinity).sort((a, b) => a.least - b.least);
    for (const { least, firstOrigin, minute, truck } of able) {
      const wanted = least < 0 ? this.trucks.most : this.trucks.fewest;
      const trucks = Math.max(0, Math.min(wanted - sent, network.day.fleets[truck.fleet].count));
      sent += trucks;
      value += trucks * least;
      slopes[truck.fleet][firstOrigin] += trucks;
      slopes[truck.fleet][minute] +=
        trucks * (truck.gapMin[exit[truck.home] + firstOrigin] - truck.workLimit);
    }
    return value;
  }
}
