import { leastOf } from '../../model/amounts.js';
import { TONNES_EPSILON, tripsFor } from '../../model/hauls.js';
import type { Problem } from '../../problem/problem.js';
import type { Vehicle } from '../../problem/vehicles.js';
import type { Part, Shift } from '../../solution/part.js';
import type { Relaxation } from '../bound/relaxation.js';

/** A stock of which a plan draws less than this share is as good as endless. */
const AMPLE_SHARE = 0.85;

/** Tonnes that new shifts have to haul, by any of some hauls. */
export interface Need {
  tonnes: number;
  hauls: number[];
  /** The loads that its trips can have. Each has a row of the master, from `firstRow` on. */
  loads: number[];
  firstRow: number;
}

/**
 * What a rebuild hauls: the tonnes of the shifts that it replaces, as the master knows no priorities. A lot chooses
 * among the likeliest of its sources where stock is ample, and keeps to those that it has where stock is scarce.
 */
export class Needs {
  readonly all: Need[] = [];
  /** By haul. */
  readonly of: (Need | undefined)[];
  /** By row: the relaxation's price of a trip. */
  readonly prices: number[] = [];
  /** By haul: what the goods of a mean trip cost. */
  readonly goodsCost: Float64Array;
  private readonly stockLeft: number[];

  constructor(
    private readonly problem: Problem,
    part: Part,
    shifts: readonly Shift[],
    relaxation: Relaxation,
  ) {
    const { lots, stock, pricePerTonne } = problem;
    const carried = new Float64Array(problem.hauls.length);
    const drawn = problem.stocks.map(() => 0);
    for (const { trips, tonnes } of shifts) {
      trips.forEach((haul, trip) => {
        carried[haul] += tonnes[trip];
        if (stock[haul] >= 0) drawn[stock[haul]] += tonnes[trip];
      });
    }
    this.stockLeft = part.stocks.map((tonnes) => tonnes ?? Infinity);
    this.of = problem.hauls.map(() => undefined);
    this.goodsCost = new Float64Array(problem.hauls.length);
    const isAmple = (haul: number): boolean =>
      stock[haul] >= 0 &&
      drawn[stock[haul]] < AMPLE_SHARE * this.stockLeft[stock[haul]] &&
      relaxation.stockPrice(stock[haul]) < 1e-3;
    part.lots.forEach((lot, index) => {
      const used = lots[lot].hauls.filter((haul) => carried[haul] > TONNES_EPSILON);
      const sizes = relaxation.sizes[index];
      const likely = sizes.flatMap(({ legs }) => legs.map(({ haul }) => haul)).filter(isAmple);
      const choices =
        used.length > 0 && used.every(isAmple)
          ? [[...new Set([...used, ...likely])]]
          : used.map((haul) => [haul]);
      for (const hauls of choices) {
        const able = sizes.filter(({ ways }) => ways.some(({ haul }) => hauls.includes(haul)));
        const tonnes = hauls.reduce((sum, haul) => sum + carried[haul], 0);
        const need = { tonnes, hauls, loads: able.map(({ load }) => load), firstRow: this.prices.length };
        const cheapest = leastOf(hauls, (haul) => pricePerTonne[haul]);
        const meanLoad = tonnes / tripsFor(tonnes, Math.max(...need.loads));
        for (const haul of hauls) {
          this.of[haul] = need;
          this.goodsCost[haul] = meanLoad * (pricePerTonne[haul] - cheapest);
        }
        for (const size of able) this.prices.push(relaxation.leastPrice(size, hauls, this.goodsCost));
        this.all.push(need);
      }
    });
  }

  /** The row of a trip, or -1 if no more is needed of it. */
  rowOf({ load }: Vehicle, haul: number): number {
    const need = this.of[haul];
    const size = need && need.tonnes > TONNES_EPSILON ? need.loads.indexOf(load[haul]) : -1;
    return size < 0 || this.stockFor(haul) < Math.min(load[haul], need!.tonnes) - 1e-6
      ? -1
      : need!.firstRow + size;
  }

  /** The trips without those that would be spare. */
  stillNeeded(vehicle: Vehicle, trips: readonly number[]): number[] {
    const kept: number[] = [];
    for (const haul of trips) {
      if (this.rowOf(vehicle, haul) < 0) continue;
      const need = this.of[haul]!;
      let room = 0;
      for (const other of kept) if (this.of[other] === need) room += vehicle.load[other];
      if (room < need.tonnes - TONNES_EPSILON) kept.push(haul);
    }
    return kept;
  }

  /** Takes a trip's load off its need and its stock. */
  take({ load }: Vehicle, haul: number): number {
    const [need, stock] = [this.of[haul]!, this.problem.stock[haul]];
    const tonnes = Math.max(0, Math.min(load[haul], need.tonnes, this.stockFor(haul)));
    need.tonnes -= tonnes;
    if (stock >= 0) this.stockLeft[stock] -= tonnes;
    return tonnes;
  }

  private stockFor(haul: number): number {
    const stock = this.problem.stock[haul];
    return stock < 0 ? Infinity : this.stockLeft[stock];
  }
}
