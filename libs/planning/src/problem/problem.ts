import type { Day } from '#contract';
import { cached, leastOf, priorityLevels } from '../model/amounts.js';
import type { Haul } from '../model/hauls.js';
import { jobsOf, type Stock } from '../model/jobs.js';
import { type Visit, visitsOf, windowOf } from '../rules/hours.js';
import { payloadOf } from '../rules/payload.js';
import { isRideTooLong, rideLimitOf } from '../rules/ride.js';
import { fewestLanesHeld, floorOf } from '../rules/utilization.js';
import { Gaps } from './gaps.js';
import type { Lot, Lots } from './lots.js';
import {
  countOf,
  fleetClasses,
  joinAlike,
  type Pace,
  type Vehicle,
  type VehicleClass,
  workLimitOf,
} from './vehicles.js';

/** A window this short fixes a trip's place in the day. */
const NARROW_MIN = 180;

/** A bay that is taken before planning starts, by a trip that is already driven. */
export interface HeldBay {
  point: number;
  from: number;
  to: number;
}

/** What a plan starts from, where that is not an untouched day. */
export interface Outset {
  classes: VehicleClass[];
  heldBays: HeldBay[];
}

/** The day as numbers: every rule compiled to flat arrays, for hot loops. */
export class Problem {
  readonly hauls: Haul[];
  readonly lots: Lot[];
  readonly isEveryWay: boolean;
  readonly stocks: Stock[];
  readonly vehicles: Vehicle[];
  readonly heldBays: HeldBay[];
  readonly gaps: Gaps;
  /** Those of `gaps`, at hand. */
  readonly entry: Int32Array;
  readonly exit: Int32Array;
  readonly gapKm: Float64Array;
  /** By haul. Hauls between the same two points share a lane, whatever their cargo. */
  readonly lot: Int32Array;
  readonly lane: Int32Array;
  readonly tripKm: Float64Array;
  readonly floor: Float64Array;
  readonly rideLimit: Float64Array;
  readonly pricePerTonne: Float64Array;
  /** By haul: its stock's index, or -1. */
  readonly stock: Int32Array;
  /** By haul: the load of the smallest truck that may carry it, which caps its trips by rule 1. */
  readonly smallestLoad: Float64Array;
  /** Two for each haul: its loading at `2 * haul`, and its unloading right after. */
  readonly visits: Visit[];
  /** By lot: its priority's place among the day's, from 0 for the highest. */
  readonly level: Int32Array;
  readonly levelCount: number;
  readonly maxLinks: number;
  readonly fewestLanesHeld: number;
  /** Whether some trip may not start at just any time. */
  readonly hasWindows: boolean;
  /** Whether shifts can be in each other's way. */
  readonly hasBays: boolean;

  constructor(
    readonly day: Day,
    { hauls, lots, isEveryWay }: Lots,
    { classes: given, heldBays }: Outset = { classes: fleetClasses(day), heldBays: [] },
  ) {
    const classes = joinAlike(given);
    const byHaul = (value: (haul: Haul, index: number) => number): Float64Array =>
      Float64Array.from(hauls, value);
    [this.hauls, this.lots, this.isEveryWay, this.heldBays] = [hauls, lots, isEveryWay, heldBays];
    this.stocks = jobsOf(day).stocks;
    this.gaps = new Gaps(day, hauls, classes);
    [this.entry, this.exit, this.gapKm] = [this.gaps.entry, this.gaps.exit, this.gaps.km];
    this.lot = new Int32Array(hauls.length);
    lots.forEach((lot, index) => lot.hauls.forEach((haul) => (this.lot[haul] = index)));
    const lanes = new Map<number, number>();
    this.lane = Int32Array.from(hauls, ({ from, to }) =>
      cached(lanes, from * day.points.length + to, () => lanes.size),
    );
    this.tripKm = byHaul(({ km }) => km);
    this.floor = byHaul((haul) => floorOf(day, haul));
    this.rideLimit = byHaul((haul) => rideLimitOf(day, haul));
    this.pricePerTonne = byHaul(({ stock }) => stock?.pricePerTonne ?? 0);
    this.stock = Int32Array.from(hauls, ({ stock }) => stock?.index ?? -1);
    this.visits = hauls.flatMap((haul) => visitsOf(day, haul));
    const levels = new Map(priorityLevels(lots).map((priority, level) => [priority, level]));
    this.level = Int32Array.from(lots, ({ priority }) => levels.get(priority)!);
    this.levelCount = levels.size;
    this.maxLinks = day.rules.maxLinks;
    this.fewestLanesHeld = fewestLanesHeld(day);

    const [paces, loads] = [new Map<number, Pace>(), new Map<string, Float64Array>()];
    this.vehicles = classes.map((each, index) => ({
      ...each,
      ...cached(paces, each.speedKmh, () => this.paceAt(each.speedKmh)),
      index,
      count: countOf(each),
      home: hauls.length + index,
      load: cached(loads, each.loadKey, () => byHaul((haul) => payloadOf(day, each.fleets[0], haul))),
      workLimit: workLimitOf(each),
    }));
    const sizes = [...loads.values()];
    this.smallestLoad = byHaul((_, haul) => leastOf(sizes, (load) => load[haul] || Infinity));
    this.hasWindows = [...paces.values()].some(
      ({ earliest, latest }) => earliest.some((time) => time > 0) || latest.some((time) => time < Infinity),
    );
    this.hasBays = this.visits.some(({ point, minutes }) => minutes > 0 && day.points[point].bays < Infinity);
  }

  gap(from: number, to: number): number {
    return this.exit[from] + this.entry[to];
  }

  /** The empty run from the end of one node to the start of another. */
  kmBetween(from: number, to: number): number {
    return this.gapKm[this.gap(from, to)];
  }

  /** The vehicles that these fleets' trucks are at their depots. */
  vehiclesOf(fleets: readonly number[]): Vehicle[] {
    return this.vehicles.filter(
      (vehicle) => vehicle.was === undefined && vehicle.fleets.some((fleet) => fleets.includes(fleet)),
    );
  }

  isNarrow(haul: number): boolean {
    const [{ earliest, latest }] = this.vehicles;
    return latest[haul] - earliest[haul] <= NARROW_MIN;
  }

  private paceAt(speedKmh: number): Pace {
    const { hauls, visits } = this;
    const blank = (): Float64Array => new Float64Array(hauls.length);
    const pace = { tripMin: blank(), earliest: blank(), latest: blank(), span: blank() };
    hauls.forEach(({ from, to }, haul) => {
      const [loading, unloading] = [visits[2 * haul], visits[2 * haul + 1]];
      const driveMin = this.day.roads.minutes(from, to, speedKmh);
      const handlingMin = loading.minutes + unloading.minutes;
      const window = windowOf(loading, unloading, driveMin);
      const fits = window && !isRideTooLong(this.rideLimit[haul], window.span - handlingMin);
      pace.tripMin[haul] = driveMin + handlingMin;
      pace.earliest[haul] = fits ? window.earliest : 0;
      pace.latest[haul] = fits ? window.latest : driveMin < Infinity ? -1 : Infinity;
      pace.span[haul] = fits ? window.span : driveMin + handlingMin;
    });
    return { ...pace, gapMin: this.gaps.minutesAt(speedKmh) };
  }
}
