import { cached, leastOf, mostOf, sumOf } from '../../model/amounts.js';
import type { Problem } from '../../problem/problem.js';
import type { Vehicle } from '../../problem/vehicles.js';
import type { Part } from '../../solution/part.js';
import { type Certificate, maxTripsOf } from './certificate.js';
import { ClockPotentials } from './clock-potentials.js';
import { Cover, type Offer } from './cover.js';
import { familiesOf } from './families.js';
import { FIRST_VALUE, FlowPotentials, type Leg, type Potentials } from './potentials.js';

/** How many legs each size of a lot keeps between scans, and how many of them one scan may add. */
const LEGS = 12;
const NEW_LEGS = 4;
const STARTS = 12;
const STARTS_PER_TRUCK = 4;
/** Knots lie this far apart, or further where there would be too many. */
const KNOT_MIN = 25;
const MAX_KNOTS = 60_000;
/** A choice that is dearer than the best by so many temperatures has no weight. */
const NO_WEIGHT = 12;

/** The trips of one load that could haul a lot, and the likeliest legs for them. */
export interface Size extends Offer {
  ways: { haul: number; potentials: Potentials }[];
  legs: Leg[];
}

/** A vehicle, and the likeliest ways for its trucks to leave the depot. */
interface Sender {
  vehicle: Vehicle;
  potentials: Potentials;
  most: number;
  lengths: { minutes: number; cost: number }[];
  starts: Leg[];
  least: number;
}

/** The numbers of trucks for which a bound is to be strong. It is true for any. */
export interface TruckRange {
  fewest: number;
  most: number;
}

/**
 * Trucks as a flow: as many reach each origin as leave it, and a family's minutes fit its shifts taken together.
 * `values` are the multipliers of this Lagrangian relaxation.
 */
export class Relaxation {
  readonly values: Float64Array;
  /** By value: how far it moves for one unit of cost. */
  readonly units: Float64Array;
  /** The values that may not be negative. */
  readonly nonNegative: number[];
  readonly families: Potentials[] = [];
  /** By the part's lots. */
  readonly sizes: Size[][];
  /** Legs weighed so far. */
  weighed = 0;
  private readonly senders: Sender[];
  private readonly maxTrips: number[];
  private readonly firstStock: number;
  private readonly limited: number[];
  private readonly cover = new Cover();
  private readonly weights = new Array<number>(LEGS + NEW_LEGS).fill(0.5);

  constructor(
    readonly problem: Problem,
    readonly part: Part,
    readonly tonnes: readonly number[],
    readonly trucks: TruckRange,
    onTheClock: boolean,
  ) {
    const families = familiesOf(problem, part);
    const dayMin = Math.min(
      24 * 60,
      mostOf(families, ({ vehicles }) => vehicles[0].end - vehicles[0].start),
    );
    const stepMin = Math.max(
      KNOT_MIN,
      (dayMin * sumOf(families, ({ origins }) => origins.length)) / MAX_KNOTS,
    );
    let size = FIRST_VALUE;
    for (const family of families) {
      this.families.push(
        onTheClock
          ? new ClockPotentials(problem, family, size, stepMin)
          : new FlowPotentials(problem, family, size),
      );
      size += this.families.at(-1)!.size;
    }
    this.firstStock = size;
    this.values = new Float64Array(size + problem.stocks.length + 1);
    this.units = new Float64Array(this.values.length).fill(1, FIRST_VALUE, size);
    this.sizes = this.sizesOf();
    this.maxTrips = part.lots.map((lot) => maxTripsOf(problem, lot));
    this.senders = this.families.flatMap((potentials) =>
      potentials.family.vehicles.map((vehicle) => {
        const most = Math.min(trucks.most, part.counts[vehicle.index] ?? Infinity);
        return {
          vehicle,
          potentials,
          most,
          lengths: potentials.lengthsOf(vehicle),
          starts: [],
          least: Infinity,
        };
      }),
    );
    const hasChoice = problem.lots.some(({ hauls }) => hauls.length > 1);
    const limited = new Set<number>();
    for (const { load, ways } of this.sizes.flat()) {
      for (const { haul } of ways) {
        const stock = problem.stock[haul];
        if (stock < 0 || part.stocks[stock] === null || !hasChoice) continue;
        limited.add(stock);
        this.units[size + stock] = 1 / load;
      }
    }
    this.limited = [...limited];
    for (const { minute, family } of this.families)
      this.units[minute] =
        1 /
        Math.max(
          1,
          mostOf(family.vehicles, ({ workLimit }) => workLimit),
        );
    this.nonNegative = [
      ...this.families.map(({ minute }) => minute),
      ...this.limited.map((stock) => size + stock),
    ];
  }

  get looks(): number {
    return sumOf(this.families, ({ looks }) => looks);
  }

  /** Charges this share of each family's fixed cost by the minute, and nothing else. */
  reset(fixedShare: number): this {
    for (const potentials of this.families) potentials.reset(this.values, fixedShare);
    this.values.fill(0, this.firstStock);
    return this;
  }

  /** Ways to put the values in groups that tend to move together: each gives a value's group, or -1. */
  groupings(): Int32Array[] {
    type KeyOf = (family: number, origin: number, time: number) => number | string;
    const keys = [
      (_, origin) => origin,
      (family) => family,
      (_, __, time) => Math.floor(time / 30),
      (_, origin, time) => `${origin} ${Math.floor(time / 60)}`,
      (_, __, time) => Math.floor(time / 180),
    ] as KeyOf[];
    return keys.map((keyOf) => {
      const [groups, numbers] = [
        new Int32Array(this.values.length).fill(-1),
        new Map<number | string, number>(),
      ];
      this.families.forEach((potentials, family) =>
        potentials.places().forEach(({ origin, time }, place) => {
          groups[potentials.minute + 1 + place] = cached(
            numbers,
            keyOf(family, origin, time),
            () => numbers.size,
          );
        }),
      );
      return groups;
    });
  }

  stockPrice(stock: number): number {
    return stock < 0 ? 0 : this.values[this.firstStock + stock];
  }

  /** After a scan: the least price of a trip of this size on one of the hauls, with their surcharges. */
  leastPrice({ ways }: Size, hauls: number[], surcharges: Float64Array): number {
    const price = leastOf(ways, ({ haul, potentials }) =>
      hauls.includes(haul) && potentials.findLeg(haul) ? potentials.leg.price + surcharges[haul] : Infinity,
    );
    return price < Infinity ? price : 0;
  }

  get knowsTime(): boolean {
    return this.families.some(({ knowsTime }) => knowsTime);
  }

  /** After a scan: what one more truck of each vehicle would save. */
  truckPrices(): [Vehicle, number][] {
    return this.senders.map(({ vehicle, least }) => [vehicle, Math.max(0, -least)]);
  }

  /** Looks at every leg, which gives a proof, and keeps the likeliest for `weigh`. */
  scan(): Certificate {
    const { values, part } = this;
    for (const potentials of this.families) potentials.prepare(values);
    const least = this.problem.vehicles.map((): number | null => null);
    for (const sender of this.senders) {
      this.scanStarts(sender);
      if (sender.least < Infinity) least[sender.vehicle.index] = sender.least;
    }
    const offers = this.sizes.map((sizes, lot) => {
      for (const size of sizes) this.scanLegs(size);
      this.sizes[lot] = sizes.filter(({ legs }) => legs.length > 0);
      return this.sizes[lot].map(({ load, empty, full }) => ({ load, empty, full }));
    });
    return {
      offers,
      least,
      stockCharge: sumOf(this.limited, (stock) => part.stocks[stock]! * this.stockPrice(stock)),
    };
  }

  /** Spreads each lot and each fleet over its cheapest legs, the more evenly the warmer, and adds up what is out of balance. */
  weigh(slopes: Float64Array, temperature: number): void {
    const { cover } = this;
    slopes.fill(0);
    this.sizes.forEach((sizes, lot) => {
      for (const size of sizes) this.reprice(size);
      cover.cheapest(sizes, this.tonnes[lot], this.maxTrips[lot]);
      for (let each = 0; each < sizes.length; each++) {
        const size = sizes[each];
        const fullTrips = size.full === size.empty ? cover.trips[each] : cover.tonnes[each] / size.load;
        this.spread(slopes, size, fullTrips, cover.tonnes[each], temperature);
        this.spread(slopes, size, cover.trips[each] - fullTrips, undefined, temperature);
      }
    });
    for (const stock of this.limited) slopes[this.firstStock + stock] -= this.part.stocks[stock]!;
    this.sendTrucks(slopes, temperature);
  }

  private sizesOf(): Size[][] {
    const byLot = new Map(this.part.lots.map((lot) => [lot, new Map<number, Size>()]));
    for (const potentials of this.families) {
      const { hauls, vehicles } = potentials.family;
      for (const haul of hauls) {
        const load = vehicles[0].load[haul];
        const size = cached(byLot.get(this.problem.lot[haul])!, load, () => ({
          load,
          empty: 0.5,
          full: 0.5,
          ways: [],
          legs: [],
        }));
        size.ways.push({ haul, potentials });
      }
    }
    return [...byLot.values()].map((sizes) => [...sizes.values()]);
  }

  private charge(haul: number, load: number): number {
    return load * (this.problem.pricePerTonne[haul] + this.stockPrice(this.problem.stock[haul]));
  }

  private reprice(size: Size): void {
    let empty = Infinity;
    let full = Infinity;
    for (const leg of size.legs) {
      leg.full = leg.priceAt(this.values) + this.charge(leg.haul, size.load);
      if (leg.price < empty) empty = leg.price;
      if (leg.full < full) full = leg.full;
    }
    size.empty = empty;
    size.full = full;
    this.weighed += size.legs.length + 2;
  }

  private scanLegs(size: Size): void {
    const found: Leg[] = [];
    let lightest: Leg | undefined;
    for (const { haul, potentials } of size.ways) {
      if (!potentials.findLeg(haul)) continue;
      const { leg } = potentials;
      leg.full = leg.price + this.charge(haul, size.load);
      if (!lightest || leg.price < lightest.price) lightest = leg.copy();
      if (found.length === NEW_LEGS && leg.full >= found[NEW_LEGS - 1].full) continue;
      let place = Math.min(found.length, NEW_LEGS - 1);
      for (; place > 0 && found[place - 1].full > leg.full; place--) found[place] = found[place - 1];
      found[place] = leg.copy();
    }
    if (!lightest) return;
    const { legs } = size;
    const add = (leg: Leg): unknown => legs.some((known) => known.isSameAs(leg)) || legs.push(leg);
    found.forEach(add);
    this.reprice(size);
    if (legs.length > LEGS) legs.sort((a, b) => a.full - b.full).length = LEGS;
    add(lightest);
    size.empty = lightest.price;
    size.full = found[0].full;
  }

  /** With no `tonnes`, the trips are the empty share of a part load. */
  private spread(
    slopes: Float64Array,
    size: Size,
    trips: number,
    tonnes: number | undefined,
    temperature: number,
  ): void {
    if (trips < 1e-9) return;
    const { weights } = this;
    const { legs } = size;
    let total = 0;
    for (let each = 0; each < legs.length; each++) {
      const excess =
        (tonnes === undefined ? legs[each].price - size.empty : legs[each].full - size.full) / temperature;
      total += weights[each] = excess < NO_WEIGHT ? Math.exp(-excess) : 0;
    }
    for (let each = 0; each < legs.length; each++) {
      if (weights[each] === 0) continue;
      legs[each].addSlopes(slopes, (trips * weights[each]) / total);
      const stock = this.problem.stock[legs[each].haul];
      if (tonnes && stock >= 0) slopes[this.firstStock + stock] += (tonnes * weights[each]) / total;
    }
  }

  private scanStarts(sender: Sender): void {
    const { vehicle, potentials, most } = sender;
    const wanted = STARTS + STARTS_PER_TRUCK * most;
    let starts: Leg[] = [];
    let bar = Infinity;
    const thin = (): void => {
      starts = starts.sort((a, b) => a.price - b.price).slice(0, wanted);
      bar = starts[wanted - 1]?.price ?? Infinity;
    };
    potentials.eachStart(
      vehicle,
      (leg) => leg.price < bar && starts.push(leg.copy()) >= 2 * wanted && thin(),
    );
    thin();
    sender.starts = starts;
    const perMin = this.values[potentials.minute];
    sender.least =
      (starts[0]?.price ?? Infinity) +
      leastOf(sender.lengths, ({ minutes, cost }) => cost - perMin * minutes);
  }

  private sendTrucks(slopes: Float64Array, temperature: number): void {
    const { values } = this;
    const able = this.senders.filter(({ least }) => least < Infinity);
    const choices = able.map((sender) => {
      const perMin = values[sender.potentials.minute];
      const starts = softMin(
        sender.starts.map((leg) => leg.priceAt(values)),
        temperature,
      );
      const lengths = softMin(
        sender.lengths.map(({ minutes, cost }) => cost - perMin * minutes),
        temperature,
      );
      this.weighed += 2 * sender.starts.length + 20;
      return { starts: starts.shares, lengths: lengths.shares, least: starts.least + lengths.least };
    });
    const sentAt = (bonus: number): number[] =>
      able.map(({ most }, each) => most / (1 + Math.exp((choices[each].least - bonus) / temperature)));
    const totalAt = (bonus: number): number => sumOf(sentAt(bonus), (trucks) => trucks);
    const wanted = Math.min(this.trucks.most, Math.max(this.trucks.fewest, totalAt(0)));
    let bonus = 0;
    if (wanted !== totalAt(0)) {
      let [low, high] = [
        leastOf(choices, ({ least }) => least) - 20 * temperature,
        mostOf(choices, ({ least }) => least) + 20 * temperature,
      ];
      while (high - low > 1e-3 * temperature) {
        bonus = (low + high) / 2;
        [low, high] = totalAt(bonus) < wanted ? [bonus, high] : [low, bonus];
        this.weighed += 4 * able.length;
      }
    }
    sentAt(bonus).forEach((trucks, each) => {
      const { starts, lengths, potentials } = able[each];
      starts.forEach((leg, start) => leg.addSlopes(slopes, trucks * choices[each].starts[start]));
      lengths.forEach(
        ({ minutes }, length) =>
          (slopes[potentials.minute] -= trucks * choices[each].lengths[length] * minutes),
      );
    });
  }
}

/** Shares that fall off with price, and the smooth minimum whose slopes they are. */
function softMin(prices: number[], temperature: number): { least: number; shares: number[] } {
  const least = leastOf(prices, (price) => price);
  const weights = prices.map((price) =>
    price - least < NO_WEIGHT * temperature ? Math.exp((least - price) / temperature) : 0,
  );
  const total = sumOf(weights, (weight) => weight);
  return { least: least - temperature * Math.log(total), shares: weights.map((weight) => weight / total) };
}
