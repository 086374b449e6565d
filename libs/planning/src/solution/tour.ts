import type { Evaluator, Measures, ShiftFault } from '../evaluate/evaluator.js';
import { lengthOf } from '../evaluate/scheduler.js';
import type { ShiftTimes } from '../model/draft.js';
import type { Problem } from '../problem/problem.js';
import type { Vehicle } from '../problem/vehicles.js';
import { isOnTime } from '../rules/changes.js';
import { timeCost } from '../rules/pay.js';

const NOTHING: Measures = {
  cost: 0,
  bonus: 0,
  workMin: 0,
  minutes: 0,
  loadedKm: 0,
  emptyKm: 0,
  lanes: 0,
  floor: 0,
};

/** A shift while it is being worked on, with its measures at hand. With no trips, it takes no truck. */
export class Tour implements Measures {
  readonly trips: number[] = [];
  /** As last booked. Left out while the scheduler does not bind. */
  times: ShiftTimes | undefined = undefined;
  /** What those times add to `cost`. It is 0 for a tour that a trial has changed, until it is booked. */
  surcharge = 0;
  fault: ShiftFault | undefined = undefined;
  cost = 0;
  bonus = 0;
  workMin = 0;
  minutes = 0;
  loadedKm = 0;
  emptyKm = 0;
  lanes = 0;
  floor = 0;
  /** By position, after `findSlack`: when the trips before it can be over, and when the one there has to start. */
  freeAt = new Float64Array(0);
  dueAt = new Float64Array(0);
  private knowsSlack = false;

  constructor(public vehicle: Vehicle) {}

  measure(evaluator: Evaluator): void {
    const isEmpty = this.trips.length === 0;
    this.fault = isEmpty ? undefined : evaluator.check(this.vehicle, this.trips);
    this.copyMeasures(isEmpty ? NOTHING : evaluator);
    this.surcharge = 0;
  }

  setTimes(times: ShiftTimes | undefined): void {
    const { vehicle, bonus } = this;
    this.times = times;
    this.surcharge = times
      ? timeCost(vehicle, lengthOf(times)) -
        timeCost(vehicle, this.minutes) +
        (bonus > 0 && !isOnTime(vehicle.expected!, times.stops) ? bonus : 0)
      : 0;
  }

  copyFrom(other: Tour): void {
    copyInto(this.trips, other.trips);
    this.vehicle = other.vehicle;
    this.times = other.times;
    this.surcharge = other.surcharge;
    this.fault = other.fault;
    this.copyMeasures(other);
  }

  /** Forward and backward time slack (Savelsbergh, 1992), which lets a place be tested in constant time. */
  findSlack({ entry, exit }: Problem): void {
    if (this.knowsSlack) return;
    const { trips } = this;
    const { home, gapMin, earliest, latest, span, start, end } = this.vehicle;
    const count = trips.length;
    if (this.freeAt.length <= count)
      [this.freeAt, this.dueAt] = [0, 1].map(() => new Float64Array(2 * count + 8));
    const { freeAt, dueAt } = this;
    freeAt[0] = start;
    for (let index = 0, row = exit[home]; index < count; row = exit[trips[index++]]) {
      const haul = trips[index];
      freeAt[index + 1] = Math.max(earliest[haul], freeAt[index] + gapMin[row + entry[haul]]) + span[haul];
    }
    dueAt[count] = end;
    for (let index = count - 1, into = entry[home]; index >= 0; into = entry[trips[index--]]) {
      const haul = trips[index];
      dueAt[index] = Math.min(latest[haul], dueAt[index + 1] - gapMin[exit[haul] + into] - span[haul]);
    }
    this.knowsSlack = true;
  }

  private copyMeasures(source: Measures): void {
    this.cost = source.cost;
    this.bonus = source.bonus;
    this.workMin = source.workMin;
    this.minutes = source.minutes;
    this.loadedKm = source.loadedKm;
    this.emptyKm = source.emptyKm;
    this.lanes = source.lanes;
    this.floor = source.floor;
    this.knowsSlack = false;
  }
}

export function timesIn(trips: readonly number[], haul: number): number {
  let times = 0;
  for (const other of trips) if (other === haul) times++;
  return times;
}

export function isSameShift(a: Tour, b: Tour): boolean {
  if (a.vehicle !== b.vehicle || a.trips.length !== b.trips.length) return false;
  for (let index = 0; index < a.trips.length; index++) if (a.trips[index] !== b.trips[index]) return false;
  return true;
}

// Setting `length` makes V8 shrink the array, and the next push grow it again.
export function clear(items: unknown[]): void {
  while (items.length > 0) items.pop();
}

export function copyInto(target: number[], source: readonly number[]): void {
  while (target.length > source.length) target.pop();
  for (let index = 0; index < source.length; index++) target[index] = source[index];
}
