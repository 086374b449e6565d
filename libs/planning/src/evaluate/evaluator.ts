import { MINUTES_EPSILON } from '../model/amounts.js';
import type { Problem } from '../problem/problem.js';
import type { Vehicle } from '../problem/vehicles.js';
import { breaksNeeded } from '../rules/breaks.js';
import { callCost, isAsExpected } from '../rules/changes.js';
import { shiftCost } from '../rules/pay.js';
import { missingLoadedKm } from '../rules/utilization.js';

export type ShiftFault = 'compatibility' | 'road' | 'links' | 'shift' | 'hours' | 'utilization';

/** What a shift measures. */
export interface Measures {
  /** What it adds to a plan. In a replan that counts telling its driver, or not having to. */
  cost: number;
  /** What `cost` is lowered by because the trips are those that its driver expects. */
  bonus: number;
  /** Driving, cleaning, loading and unloading. */
  workMin: number;
  /** The least that it can last, with the waits that windows force and the breaks that its work needs. */
  minutes: number;
  loadedKm: number;
  /** Between trips. */
  emptyKm: number;
  lanes: number;
  /** The highest utilization floor of its cargoes. */
  floor: number;
}

/**
 * The one quick judge of a shift. It holds every rule but bays, closures and the places of breaks, which are the
 * scheduler's, so it never refuses a legal shift and never overstates a cost. Time is kept as a time-window segment
 * (Vidal, Crainic, Gendreau and Prins, 2013). The figures of the last `check` stay in the fields, so that the search
 * allocates nothing.
 */
export class Evaluator implements Measures {
  cost = 0;
  bonus = 0;
  workMin = 0;
  minutes = 0;
  km = 0;
  loadedKm = 0;
  emptyKm = 0;
  lanes = 0;
  floor = 0;
  /** With no break, a shift that leaves between these two lasts `span`, and no other is shorter. */
  leaveFrom = 0;
  leaveBy = 0;
  span = 0;
  checks = 0;
  /** By lane: the number of the check that last saw it. */
  private readonly seenIn: Float64Array;

  constructor(readonly problem: Problem) {
    this.seenIn = new Float64Array(problem.hauls.length);
  }

  /** `trips` holds at least one haul. Utilization is the last fault told, as one more trip may mend it. */
  check(vehicle: Vehicle, trips: readonly number[]): ShiftFault | undefined {
    const { problem, seenIn } = this;
    const { entry, exit, gapKm, tripKm, lane, floor: floors } = problem;
    const { home, gapMin, tripMin, load, expected } = vehicle;
    const check = ++this.checks;
    const first = trips[0];
    let compatible = true;
    let loadedKm = 0;
    let emptyKm = 0;
    let workMin = 0;
    let lanes = 0;
    let floor = 0;
    let row = exit[home];
    for (let index = 0; index < trips.length; index++) {
      const haul = trips[index];
      if (index > 0) emptyKm += gapKm[row + entry[haul]];
      loadedKm += tripKm[haul];
      workMin += gapMin[row + entry[haul]] + tripMin[haul];
      if (load[haul] === 0) compatible = false;
      if (floors[haul] > floor) floor = floors[haul];
      if (seenIn[lane[haul]] !== check) {
        seenIn[lane[haul]] = check;
        lanes++;
      }
      row = exit[haul];
    }
    this.loadedKm = loadedKm;
    this.emptyKm = emptyKm;
    this.lanes = lanes;
    this.floor = floor;
    this.workMin = workMin += gapMin[row + entry[home]];
    this.km = gapKm[exit[home] + entry[first]] + loadedKm + emptyKm + gapKm[row + entry[home]];
    if (workMin === Infinity) {
      this.cost = this.minutes = Infinity;
      return compatible ? 'road' : 'compatibility';
    }
    const isInHours = this.fitWindows(vehicle, trips);
    this.minutes = Math.max(
      this.span,
      workMin + vehicle.breakMin * breaksNeeded(vehicle, vehicle.dutyMin + workMin),
    );
    this.cost = shiftCost(vehicle, this.km, trips.length, this.minutes);
    this.bonus = expected && isAsExpected(expected, problem.hauls, trips) ? expected.changeCost : 0;
    if (expected) this.cost += callCost(expected) - this.bonus;
    if (!compatible) return 'compatibility';
    if (lanes > problem.maxLinks && !vehicle.isKept) return 'links';
    if (workMin > vehicle.workLimit + MINUTES_EPSILON) return 'shift';
    if (!isInHours || this.span > vehicle.shiftMin + MINUTES_EPSILON) return 'hours';
    const turnEmptyKm = emptyKm + gapKm[row + entry[first]];
    return this.missingKm(vehicle, lanes, floor, loadedKm, turnEmptyKm) > 0 ? 'utilization' : undefined;
  }

  /** The loaded km that a closed turn lacks for rule 3, where that rule holds. */
  missingKm(
    vehicle: Vehicle | undefined,
    lanes: number,
    floor: number,
    loadedKm: number,
    turnEmptyKm: number,
  ): number {
    if (lanes < this.problem.fewestLanesHeld || (vehicle && (vehicle.underWay || vehicle.isKept))) return 0;
    return missingLoadedKm(floor, loadedKm, turnEmptyKm);
  }

  private fitWindows(vehicle: Vehicle, trips: readonly number[]): boolean {
    const { entry, exit, hasWindows } = this.problem;
    const { home, gapMin, earliest, latest, span: spans, start, end } = vehicle;
    let from = start;
    let by = vehicle.underWay ? start : end;
    let span = hasWindows ? 0 : this.workMin;
    let fits = true;
    if (hasWindows) {
      let row = exit[home];
      for (let index = 0; index < trips.length; index++) {
        const haul = trips[index];
        span += gapMin[row + entry[haul]];
        if (latest[haul] - span < by) by = latest[haul] - span;
        if (from > by + MINUTES_EPSILON) fits = false;
        if (earliest[haul] - span > by) {
          span = earliest[haul] - by;
          from = by;
        } else if (earliest[haul] - span > from) from = earliest[haul] - span;
        span += spans[haul];
        row = exit[haul];
      }
      span += gapMin[row + entry[home]];
    }
    this.span = span;
    this.leaveFrom = from;
    this.leaveBy = Math.min(by, end - span);
    return fits && from <= this.leaveBy + MINUTES_EPSILON;
  }
}
