import type { ShiftTimes } from '../model/draft.js';
import type { Truck } from './network.js';
import type { ShiftFault, ShiftRules } from './shift-rules.js';

/** A shift while it is being worked on, with its measures at hand. With no trips, it takes no truck. */
export class Tour {
  trips: number[] = [];
  /** As last booked. Left out while the day's timetable does not bind. */
  times: ShiftTimes | undefined = undefined;
  fault: ShiftFault | undefined = undefined;
  cost = 0;
  minutes = 0;
  loadedKm = 0;
  emptyKm = 0;
  lanes = 0;
  floor = 0;

  constructor(public truck: Truck) {}

  measure(rules: ShiftRules): void {
    if (this.trips.length === 0) {
      this.fault = undefined;
      this.cost = this.minutes = this.loadedKm = this.emptyKm = this.lanes = this.floor = 0;
      return;
    }
    this.fault = rules.check(this.truck.fleet, this.trips);
    this.copyMeasures(rules);
  }

  copyFrom(other: Tour): void {
    const { trips } = this;
    while (trips.length > other.trips.length) trips.pop();
    for (let index = 0; index < other.trips.length; index++) trips[index] = other.trips[index];
    this.truck = other.truck;
    this.times = other.times;
    this.fault = other.fault;
    this.copyMeasures(other);
  }

  private copyMeasures(source: Tour | ShiftRules): void {
    this.cost = source.cost;
    this.minutes = source.minutes;
    this.loadedKm = source.loadedKm;
    this.emptyKm = source.emptyKm;
    this.lanes = source.lanes;
    this.floor = source.floor;
  }
}

export function timesIn(trips: readonly number[], haul: number): number {
  let times = 0;
  for (const other of trips) if (other === haul) times++;
  return times;
}
