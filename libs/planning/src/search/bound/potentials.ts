import { leastOf } from '../../model/amounts.js';
import type { Problem } from '../../problem/problem.js';
import type { Vehicle } from '../../problem/vehicles.js';
import { breaksNeeded } from '../../rules/breaks.js';
import { timeCost } from '../../rules/pay.js';
import type { Family } from './families.js';

/** The first two values are always 0. They stand for a depot. */
export const DEPOT = 0;
export const FIRST_VALUE = 2;

/**
 * A trip with the empty run after it, or a zero run from the depot. Each end lies `share` of the way from one value
 * to the next. Its price is its cost, plus its minutes at their price, plus the rise in value.
 */
export class Leg {
  haul = -1;
  cost = 0.5;
  minutes = 0.5;
  /** The index of its family's price of a minute. */
  minute = 0;
  from = DEPOT;
  fromShare = 0.5;
  to = DEPOT;
  toShare = 0.5;
  price = 0.5;
  /** With a full load, and what that is charged. */
  full = 0.5;

  priceAt(values: Float64Array): number {
    const { from, to } = this;
    const before = values[from] + this.fromShare * (values[from + 1] - values[from]);
    const after = values[to] + this.toShare * (values[to + 1] - values[to]);
    return (this.price = this.cost + values[this.minute] * this.minutes + after - before);
  }

  /** Adds what so many such legs leave out of balance. */
  addSlopes(slopes: Float64Array, count: number): void {
    slopes[this.minute] += count * this.minutes;
    slopes[this.from] -= count * (1 - this.fromShare);
    slopes[this.from + 1] -= count * this.fromShare;
    slopes[this.to] += count * (1 - this.toShare);
    slopes[this.to + 1] += count * this.toShare;
  }

  isSameAs(other: Leg): boolean {
    const { haul, from, fromShare, to, toShare, minute } = this;
    return (
      haul === other.haul &&
      minute === other.minute &&
      from === other.from &&
      to === other.to &&
      fromShare === other.fromShare &&
      toShare === other.toShare
    );
  }

  copy(): Leg {
    const leg = new Leg();
    leg.haul = this.haul;
    leg.cost = this.cost;
    leg.minutes = this.minutes;
    leg.minute = this.minute;
    leg.from = this.from;
    leg.fromShare = this.fromShare;
    leg.to = this.to;
    leg.toShare = this.toShare;
    leg.price = this.price;
    leg.full = this.full;
    return leg;
  }
}

/**
 * A certificate for one family that holds by construction, for any values: a price for a minute, and a value for
 * being at each origin. Along a shift the values cancel out, and its minutes fit its limit.
 */
export abstract class Potentials {
  /** The leg that was found last. */
  readonly leg = new Leg();
  /** How many cells it has read. */
  looks = 0;
  /** How many values it has, from `minute` on. */
  abstract readonly size: number;
  abstract readonly knowsTime: boolean;
  protected values: Float64Array = new Float64Array(0);

  constructor(
    protected readonly problem: Problem,
    readonly family: Family,
    readonly minute: number,
  ) {
    this.leg.minute = minute;
  }

  /** Sets its values so that trips pay this share of the fixed cost, by their minutes. */
  reset(values: Float64Array, fixedShare: number): void {
    const perMin = leastOf(this.family.vehicles, ({ costPerShift, workLimit }) =>
      workLimit > 0 ? costPerShift / workLimit : 0,
    );
    values.fill(0, this.minute, this.minute + this.size);
    values[this.minute] = fixedShare * Math.max(0, perMin);
  }

  /** Where and when each of its values after the first stands. */
  abstract places(): { origin: number; time: number }[];

  /** Comes before any look at new values. */
  abstract prepare(values: Float64Array): void;

  /** The value of reaching an origin then. */
  abstract arrive(origin: number, time: number): number;

  /** Finds the cheapest leg with this trip. False if no shift can hold it. */
  abstract findLeg(haul: number): boolean;

  /** Finds each way to leave the depot in turn. */
  abstract eachStart(vehicle: Vehicle, take: (leg: Leg) => void): void;

  /** What a shift pays beyond its legs, at each length where that can be least. Between them it is linear or higher. */
  abstract lengthsOf(vehicle: Vehicle): { minutes: number; cost: number }[];
}

/** Potentials that know no time of day. Minutes are those of work. */
export class FlowPotentials extends Potentials {
  readonly size = 1 + this.family.origins.length;
  readonly knowsTime = false;
  /** By origin: the index of its value. */
  private readonly indexOf = new Int32Array(this.problem.gaps.origins.length);
  /** By end: the gap and the value that the cheapest way on leads to. */
  private readonly onwardGap = new Int32Array(this.problem.gaps.ends.length);
  private readonly onwardTo = new Int32Array(this.problem.gaps.ends.length);

  constructor(problem: Problem, family: Family, minute: number) {
    super(problem, family, minute);
    family.origins.forEach((origin, place) => (this.indexOf[origin] = minute + 1 + place));
    this.leg.fromShare = this.leg.toShare = 0;
  }

  places(): { origin: number; time: number }[] {
    return [...this.family.origins].map((origin) => ({ origin, time: 0 }));
  }

  arrive(origin: number): number {
    return this.values[this.indexOf[origin]];
  }

  prepare(values: Float64Array): void {
    this.values = values;
    this.onwardTo.fill(-1);
  }

  findLeg(haul: number): boolean {
    const { problem, leg } = this;
    const [{ gapMin, tripMin, costPerKm, costPerMin, costPerTrip }] = this.family.vehicles;
    const end = problem.exit[haul] / this.indexOf.length;
    if (this.onwardTo[end] < 0) this.findOnward(end);
    const gap = this.onwardGap[end];
    if (gap < 0) return false;
    this.looks += 10;
    leg.haul = haul;
    leg.minutes = tripMin[haul] + gapMin[gap];
    leg.cost =
      costPerTrip + costPerKm * (problem.tripKm[haul] + problem.gapKm[gap]) + costPerMin * leg.minutes;
    leg.from = this.indexOf[problem.entry[haul]];
    leg.to = this.onwardTo[end];
    leg.priceAt(this.values);
    return true;
  }

  eachStart({ home, gapMin, costPerKm, costPerMin, workLimit }: Vehicle, take: (leg: Leg) => void): void {
    const { problem, leg } = this;
    leg.haul = -1;
    leg.from = DEPOT;
    for (const origin of this.family.origins) {
      const gap = problem.exit[home] + origin;
      if (!(gapMin[gap] <= workLimit + 1e-3)) continue;
      leg.minutes = gapMin[gap];
      leg.cost = costPerKm * problem.gapKm[gap] + costPerMin * leg.minutes;
      leg.to = this.indexOf[origin];
      leg.priceAt(this.values);
      take(leg);
    }
    this.looks += 10 * this.family.origins.length;
  }

  lengthsOf(vehicle: Vehicle): { minutes: number; cost: number }[] {
    const { workLimit, breakMin, breakAfterMin, dutyMin, overtimeAfterMin, costPerShift, costPerMin } =
      vehicle;
    const lengths = [0, workLimit];
    for (let breaks = 0; breaks <= breaksNeeded(vehicle, dutyMin + workLimit); breaks++)
      lengths.push((breaks + 1) * breakAfterMin - dutyMin, overtimeAfterMin - breaks * breakMin);
    return lengths
      .filter((minutes) => minutes >= 0 && minutes <= workLimit)
      .map((minutes) => {
        const paidMin = minutes + breakMin * breaksNeeded(vehicle, dutyMin + minutes);
        return { minutes, cost: costPerShift + timeCost(vehicle, paidMin) - costPerMin * minutes };
      });
  }

  private findOnward(end: number): void {
    const { values, minute } = this;
    const { gapKm } = this.problem;
    const { origins, homes, vehicles } = this.family;
    const [{ gapMin, costPerKm, costPerMin }] = vehicles;
    const perMin = costPerMin + values[minute];
    const row = end * this.indexOf.length;
    let best = Infinity;
    let bestGap = -1;
    let to = DEPOT;
    // A missing road prices as Infinity or NaN, and neither passes a `<`.
    for (const home of homes) {
      const price = costPerKm * gapKm[row + home] + perMin * gapMin[row + home];
      if (price < best) [best, bestGap] = [price, row + home];
    }
    for (let place = 0; place < origins.length; place++) {
      const gap = row + origins[place];
      const price = costPerKm * gapKm[gap] + perMin * gapMin[gap] + values[minute + 1 + place];
      if (!(price < best)) continue;
      best = price;
      bestGap = gap;
      to = minute + 1 + place;
    }
    this.onwardGap[end] = bestGap;
    this.onwardTo[end] = to;
    this.looks += origins.length;
  }
}
