import type { Day, Fleet } from '#contract';
import { type Haul, truckload } from '../model/hauls.js';
import { workLimit } from '../timetable/breaks.js';

/** Driving times at one speed. Fleets of the same speed share them. */
interface Pace {
  /** Laid out like `Network.gapKm`. */
  gapMin: Float64Array;
  /** By haul: loading, driving and unloading. */
  tripMin: Float64Array;
}

/** A fleet as the search sees it. */
export interface Truck extends Pace {
  fleet: number;
  /** Its depot's node. */
  home: number;
  /** By haul: the tonnes of one trip, or 0 where the cargo is not for this fleet. */
  load: Float64Array;
  /** The most minutes of driving, loading and unloading that a shift can hold beside its breaks. */
  workLimit: number;
  costPerKm: number;
  costPerShift: number;
}

/**
 * The day in flat arrays, for hot loops. A node is a haul, or after the hauls a fleet's depot. A truck enters
 * a node at its origin and leaves at its end; the gap between two nodes is an empty run or a zero run.
 */
export class Network {
  /** The distinct points where nodes start and end. */
  readonly origins: number[];
  readonly ends: number[];
  /** By node. The gap from `a` to `b` stands at `exit[a] + entry[b]`. */
  readonly entry: Int32Array;
  readonly exit: Int32Array;
  readonly gapKm: Float64Array;
  /** By haul. */
  readonly tripKm: Float64Array;
  readonly lane: Int32Array;
  readonly floor: Float64Array;
  readonly trucks: Truck[];
  /** By haul: the load of the smallest truck that may carry it, which caps its trips by rule 1. */
  readonly smallestLoad: Float64Array;

  constructor(
    readonly day: Day,
    readonly hauls: Haul[],
  ) {
    const depots = day.fleets.map(({ depot }) => depot);
    const origins = numbered([...hauls.map(({ from }) => from), ...depots]);
    const ends = numbered([...hauls.map(({ to }) => to), ...depots]);
    this.origins = origins.distinct;
    this.ends = ends.distinct;
    this.entry = origins.numbers;
    this.exit = ends.numbers.map((end) => end * this.origins.length);
    this.gapKm = this.gaps((from, to) => day.roads.km(from, to));
    this.tripKm = Float64Array.from(hauls, ({ km }) => km);
    this.lane = numbered(hauls.map(({ lane }) => lane)).numbers;
    this.floor = Float64Array.from(hauls, ({ cargo }) => day.cargoes[cargo].minUtilization);
    const speeds = new Set(day.fleets.map(({ speedKmh }) => speedKmh));
    // With no speed, the minutes that no table gives come out as NaN.
    const givenMin = this.gaps((from, to) => day.roads.minutes(from, to, NaN));
    const paces = new Map([...speeds].map((speed) => [speed, this.pace(givenMin, speed)]));
    this.trucks = day.fleets.map((fleet, index) => this.truck(fleet, index, paces.get(fleet.speedKmh)!));
    this.smallestLoad = Float64Array.from(hauls, (_, haul) =>
      this.trucks.reduce((least, { load }) => Math.min(least, load[haul] || Infinity), Infinity),
    );
  }

  gap(from: number, to: number): number {
    return this.exit[from] + this.entry[to];
  }

  private gaps(measure: (from: number, to: number) => number): Float64Array {
    const gaps = new Float64Array(this.ends.length * this.origins.length);
    let cell = 0;
    for (const end of this.ends) for (const origin of this.origins) gaps[cell++] = measure(end, origin);
    return gaps;
  }

  private pace(givenMin: Float64Array, speedKmh: number): Pace {
    const { roads, cargoes } = this.day;
    const gapMin = givenMin.some(Number.isNaN) ? givenMin.slice() : givenMin;
    for (let gap = 0; gap < gapMin.length; gap++) {
      if (Number.isNaN(gapMin[gap])) gapMin[gap] = (this.gapKm[gap] / speedKmh) * 60;
    }
    return {
      gapMin,
      tripMin: Float64Array.from(
        this.hauls,
        ({ from, to, cargo }) =>
          cargoes[cargo].loadMin + roads.minutes(from, to, speedKmh) + cargoes[cargo].unloadMin,
      ),
    };
  }

  private truck(fleet: Fleet, index: number, { gapMin, tripMin }: Pace): Truck {
    return {
      fleet: index,
      home: this.hauls.length + index,
      gapMin,
      tripMin,
      load: Float64Array.from(this.hauls, ({ cargo }) => truckload(this.day, index, cargo)),
      workLimit: workLimit(fleet),
      costPerKm: fleet.costPerKm,
      costPerShift: fleet.costPerShift,
    };
  }
}

function numbered(keys: number[]): { distinct: number[]; numbers: Int32Array } {
  const distinct = [...new Set(keys)];
  const numberOf = new Map(distinct.map((key, index) => [key, index]));
  return { distinct, numbers: Int32Array.from(keys, (key) => numberOf.get(key)!) };
}
