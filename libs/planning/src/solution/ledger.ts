import { HAULED_TOLERANCE } from '../model/hauled.js';
import { TONNES_EPSILON, tripsFor } from '../model/hauls.js';
import type { Problem } from '../problem/problem.js';
import type { Part } from './part.js';

/**
 * Rule 1: the tonnes that trips carry. A trip takes all that its truck holds, its lot has left and its stock can
 * give. Changes are a trial until `commit`.
 */
export class Ledger {
  /** By haul: its trips, what they hold, and what they carry. */
  readonly trips: Int32Array;
  readonly room: Float64Array;
  readonly carried: Float64Array;
  /** The tonnes with no trip by lot, and the tonnes not drawn by stock. */
  readonly left: Float64Array;
  readonly stockLeft: Float64Array;
  goodsCost = 0;
  /** While a plan is built in any order, a paced job may lack loads in the middle. */
  allowsHoles = false;

  /** The hauls that the trial has changed, and what each had before. */
  readonly touched: number[] = [];
  private readonly tripsBefore: Int32Array;
  private readonly roomBefore: Float64Array;
  private readonly carriedBefore: Float64Array;
  /** By lot: what the trial has added to its tonnes. */
  private readonly gained: Float64Array;
  private readonly isTouched: Uint8Array;
  private goodsCostBefore = 0;

  constructor(
    private readonly problem: Problem,
    readonly part: Part,
  ) {
    const { length } = problem.hauls;
    [this.trips, this.tripsBefore] = [new Int32Array(length), new Int32Array(length)];
    [this.room, this.roomBefore] = [new Float64Array(length), new Float64Array(length)];
    [this.carried, this.carriedBefore] = [new Float64Array(length), new Float64Array(length)];
    this.isTouched = new Uint8Array(length);
    [this.left, this.gained] = [new Float64Array(problem.lots.length), new Float64Array(problem.lots.length)];
    part.lots.forEach((lot, index) => (this.left[lot] = part.tonnes[index]));
    this.stockLeft = Float64Array.from(part.stocks, (tonnes) => tonnes ?? Infinity);
  }

  get addedGoodsCost(): number {
    return this.goodsCost - this.goodsCostBefore;
  }

  /** By priority, highest first. */
  hauled(): number[] {
    const { level, levelCount } = this.problem;
    const sums = new Array<number>(levelCount).fill(0);
    this.part.lots.forEach((lot, index) => (sums[level[lot]] += this.part.tonnes[index] - this.left[lot]));
    return sums;
  }

  isShort(lot: number): boolean {
    return this.left[lot] > TONNES_EPSILON;
  }

  /** Whether the trial hauls less of the lot than the last commit did. */
  hasLost(lot: number): boolean {
    return this.gained[lot] < -TONNES_EPSILON;
  }

  /** Whether the lot is short, and if it is a load of a paced job, next in line. */
  isWanted(lot: number): boolean {
    const { previous } = this.problem.lots[lot];
    return (
      this.isShort(lot) && (previous < 0 || this.allowsHoles || !this.isShort(previous) || this.hasLost(lot))
    );
  }

  /** The tonnes that the haul could carry beyond what it does, given the trips for them. */
  available(haul: number): number {
    const { lot, stock, hauls } = this.problem;
    const left = this.left[lot[haul]];
    if (stock[haul] < 0 || this.stockLeft[stock[haul]] >= left - TONNES_EPSILON) return left;
    return hauls[haul].turn === undefined ? this.stockLeft[stock[haul]] : 0;
  }

  /** Whether the haul would carry as much without one trip of this load. */
  isSpare(haul: number, load: number): boolean {
    return this.carried[haul] <= this.room[haul] - load + TONNES_EPSILON;
  }

  /** Adds a trip, or with a `sign` of -1 takes one away. The tonnes follow at `settle`. */
  count(haul: number, load: number, sign: number): void {
    this.touch(haul);
    this.trips[haul] += sign;
    this.room[haul] = this.trips[haul] === 0 ? 0 : this.room[haul] + sign * load;
  }

  /** Loads or unloads the haul's trips. Tonnes that come off go to part loads of the same lot from other sources. */
  settle(haul: number): void {
    const spare = this.room[haul] - this.carried[haul];
    if (spare === 0) return;
    this.carry(haul, spare < 0 ? spare : Math.max(0, Math.min(spare, this.available(haul))));
    const { hauls } = this.problem.lots[this.problem.lot[haul]];
    if (spare > 0 || hauls.length === 1) return;
    for (let index = 0; index < hauls.length; index++) {
      const other = hauls[index];
      if (this.room[other] > this.carried[other] + TONNES_EPSILON) this.settle(other);
    }
  }

  carry(haul: number, tonnes: number): void {
    const { lot, stock, pricePerTonne } = this.problem;
    this.touch(haul);
    this.carried[haul] += tonnes;
    this.left[lot[haul]] -= tonnes;
    this.gained[lot[haul]] += tonnes;
    if (stock[haul] >= 0) this.stockLeft[stock[haul]] -= tonnes;
    this.goodsCost += tonnes * pricePerTonne[haul];
  }

  /** The tonnes that the trial gains at the highest priority where it differs. `weights` are by lot. */
  gain(weights?: Float64Array): number {
    const { lot, level } = this.problem;
    for (let above = -1; ;) {
      let highest = Infinity;
      let gain = 0;
      for (const haul of this.touched) {
        const own = level[lot[haul]];
        if (own <= above || own > highest) continue;
        const tonnes = this.carried[haul] - this.carriedBefore[haul];
        gain = (own < highest ? 0 : gain) + (weights ? weights[lot[haul]] * tonnes : tonnes);
        highest = own;
      }
      if (highest === Infinity) return 0;
      if (Math.abs(gain) > HAULED_TOLERANCE) return gain;
      above = highest;
    }
  }

  /** The trips beyond those that the smallest truck would need for the haul's tonnes. */
  tokenTrips(haul: number): number {
    return this.trips[haul] - tripsFor(this.carried[haul], this.problem.smallestLoad[haul]);
  }

  /** A haul that the trial gives a token trip, or that stands after a hole in a paced job. -1 if there is none. */
  illegalHaul(): number {
    const { lots, lot, smallestLoad } = this.problem;
    for (const haul of this.touched) {
      const { previous, next, hauls } = lots[lot[haul]];
      const tokens = this.tokenTrips(haul);
      if (
        tokens > 0 &&
        tokens > this.tripsBefore[haul] - tripsFor(this.carriedBefore[haul], smallestLoad[haul])
      )
        return haul;
      if (this.allowsHoles) continue;
      if (this.trips[haul] > 0 && previous >= 0 && this.isShort(previous)) return haul;
      if (next >= 0 && this.isShort(lot[haul]) && !this.isShort(next))
        return lots[next].hauls.find((other) => this.trips[other] > 0) ?? hauls[0];
    }
    return -1;
  }

  commit(): void {
    const { touched } = this;
    while (touched.length > 0) {
      const haul = touched.pop()!;
      this.isTouched[haul] = this.gained[this.problem.lot[haul]] = 0;
    }
    this.goodsCostBefore = this.goodsCost;
  }

  rollBack(): void {
    for (const haul of this.touched) {
      this.carry(haul, this.carriedBefore[haul] - this.carried[haul]);
      this.carried[haul] = this.carriedBefore[haul];
      this.trips[haul] = this.tripsBefore[haul];
      this.room[haul] = this.roomBefore[haul];
    }
    this.goodsCost = this.goodsCostBefore;
    this.commit();
  }

  private touch(haul: number): void {
    if (this.isTouched[haul]) return;
    this.isTouched[haul] = 1;
    this.touched.push(haul);
    this.tripsBefore[haul] = this.trips[haul];
    this.roomBefore[haul] = this.room[haul];
    this.carriedBefore[haul] = this.carried[haul];
  }
}
