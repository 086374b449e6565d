import type { Day } from '#contract';
import { groupBy, sumOf } from '../model/amounts.js';
import { accessKeys } from '../rules/access.js';
import { type BreakRule, workWithin } from '../rules/breaks.js';
import type { Expected } from '../rules/changes.js';
import { type Pay, payOf } from '../rules/pay.js';
import { sizeKey } from '../rules/payload.js';

/** A class of trucks that are alike in all that a shift depends on, and the state that they start in. */
export interface VehicleClass extends Pay, BreakRule {
  /** The fleets that its trucks come from, and how many from each. */
  fleets: number[];
  counts: number[];
  /** The same for classes that carry the same tonnes of every haul. */
  loadKey: string;
  speedKmh: number;
  from: number;
  to: number;
  start: number;
  end: number;
  shiftMin: number;
  /** A truck on the road starts at `start` exactly, and rule 3 does not hold for it. */
  underWay: boolean;
  /** Minutes on duty since its last break. */
  dutyMin: number;
  lastCargo: number | undefined;
  cleanedFor: number | undefined;
  /** What it costs with no trip, as a truck on the road still drives home. `costPerShift` is what trips add. */
  idleCost: number;
  /** In a replan: its shift in force, what its driver expects, and whether the dispatcher has fixed its trips. */
  was: string | undefined;
  expected: Expected | undefined;
  isKept: boolean;
}

/** Driving times at one speed. Vehicles of the same speed share them. */
export interface Pace {
  /** Laid out like `Problem.gapKm`, with changeovers. */
  gapMin: Float64Array;
  /** By haul: loading, driving and unloading. */
  tripMin: Float64Array;
  /** By haul: its `TripWindow`. One that has none has a `latest` below every time. */
  earliest: Float64Array;
  latest: Float64Array;
  span: Float64Array;
}

/** A class with its arrays, as the search sees it. */
export interface Vehicle extends VehicleClass, Pace {
  index: number;
  count: number;
  /** The node that it leaves from and returns to. */
  home: number;
  /** By haul: the tonnes of one trip, or 0 where it may not haul it. */
  load: Float64Array;
  /** The most minutes of driving, loading and unloading that a shift can hold beside its breaks. */
  workLimit: number;
}

/** One class for each fleet, with all its trucks at the depot. */
export function fleetClasses(day: Day): VehicleClass[] {
  const access = accessKeys(day);
  return day.fleets.map((fleet, index) => ({
    ...payOf(fleet),
    breakMin: fleet.breakMin,
    breakAfterMin: fleet.breakAfterMin,
    fleets: [index],
    counts: [fleet.count],
    loadKey: `${sizeKey(fleet)} ${access[index]}`,
    speedKmh: fleet.speedKmh,
    from: fleet.depot,
    to: fleet.endDepot,
    start: fleet.start,
    end: fleet.end,
    shiftMin: Math.min(fleet.shiftMin, fleet.end - fleet.start),
    underWay: false,
    dutyMin: 0,
    lastCargo: undefined,
    cleanedFor: undefined,
    idleCost: 0,
    was: undefined,
    expected: undefined,
    isKept: false,
  }));
}

/** Joins the classes that differ only in their fleets, so that a list of single trucks plans as one fleet does. */
export function joinAlike(classes: readonly VehicleClass[]): VehicleClass[] {
  const alike = groupBy(classes, (each) => JSON.stringify({ ...each, fleets: 0, counts: 0 }));
  return [...alike.values()].map((some) => ({
    ...some[0],
    fleets: some.flatMap(({ fleets }) => fleets),
    counts: some.flatMap(({ counts }) => counts),
  }));
}

export const countOf = ({ counts }: VehicleClass): number => sumOf(counts, (count) => count);

export const workLimitOf = (vehicle: VehicleClass): number =>
  workWithin(vehicle, vehicle.dutyMin + vehicle.shiftMin) - vehicle.dutyMin;
