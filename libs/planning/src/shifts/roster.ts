import type { DraftShift } from '../model/draft.js';
import { TONNES_EPSILON } from '../model/hauls.js';
import { Timetable } from '../timetable/timetable.js';
import type { Network, Truck } from './network.js';
import { ShiftRules } from './shift-rules.js';
import { Tour } from './tour.js';

/** Shifts that can be changed, trip by trip. Changes are a trial until `commit`, and `rollBack` undoes them. */
export class Roster {
  readonly rules: ShiftRules;
  /** Tours keep their place here, also while they are empty. */
  readonly tours: Tour[] = [];
  /** By haul: the tonnes with no trip. Below zero, it is the room left in a part load. */
  readonly unhauled: Float64Array;
  /** By fleet. */
  readonly idleTrucks: Float64Array;
  /** The tours that the trial has changed, and what each was before. */
  readonly changed: Tour[] = [];
  readonly before: Tour[] = [];
  private readonly emptyTours: Tour[] = [];

  constructor(
    readonly network: Network,
    shifts: readonly DraftShift[],
    readonly timetable: Timetable = new Timetable(network),
  ) {
    this.rules = new ShiftRules(network);
    this.unhauled = Float64Array.from(network.hauls, ({ tonnes }) => tonnes);
    this.idleTrucks = Float64Array.from(network.day.fleets, ({ count }) => count);
    for (const { fleet, trips, times } of shifts) {
      const tour = new Tour(network.trucks[fleet]);
      tour.trips = [...trips];
      tour.measure(this.rules);
      this.count(tour, 1);
      this.tours.push(tour);
      if (!timetable.binds) continue;
      tour.times = times;
      timetable.book(trips, times);
    }
  }

  get cost(): number {
    return this.tours.reduce((sum, { cost }) => sum + cost, 0);
  }

  isShort(haul: number): boolean {
    return this.unhauled[haul] > TONNES_EPSILON;
  }

  /** An empty tour for the truck, as part of the trial. */
  open(truck: Truck): Tour {
    let tour = this.emptyTours.pop();
    if (!tour) this.tours.push((tour = new Tour(truck)));
    tour.truck = truck;
    this.remember(tour);
    return tour;
  }

  insert(tour: Tour, position: number, haul: number): void {
    this.remember(tour);
    const { trips, truck } = tour;
    if (trips.length === 0) this.idleTrucks[truck.fleet]--;
    trips.push(haul);
    for (let index = trips.length - 1; index > position; index--) trips[index] = trips[index - 1];
    trips[position] = haul;
    this.unhauled[haul] -= truck.load[haul];
    tour.measure(this.rules);
  }

  /** Gives the tour another truck, other trips, or both. `trips` is copied, and is not the tour's own array. */
  rewrite(tour: Tour, truck: Truck, trips: readonly number[]): void {
    this.remember(tour);
    this.count(tour, -1);
    tour.truck = truck;
    while (tour.trips.length > trips.length) tour.trips.pop();
    for (let index = 0; index < trips.length; index++) tour.trips[index] = trips[index];
    this.count(tour, 1);
    tour.measure(this.rules);
  }

  /** Keeps the trial if all its tours are legal and can be booked. If not, the trial stays open. */
  commit(): boolean {
    for (const tour of this.changed) if (tour.fault) return false;
    if (this.timetable.binds && !this.rebook()) return false;
    this.endTrial();
    return true;
  }

  rollBack(): void {
    for (let index = 0; index < this.changed.length; index++) {
      const tour = this.changed[index];
      this.count(tour, -1);
      tour.copyFrom(this.before[index]);
      this.count(tour, 1);
    }
    this.endTrial();
  }

  /** Adds a whole shift, if it is legal and can be booked. */
  tryAdd(truck: Truck, trips: readonly number[]): boolean {
    this.rewrite(this.open(truck), truck, trips);
    if (this.commit()) return true;
    this.rollBack();
    return false;
  }

  toShifts(): DraftShift[] {
    return this.tours
      .filter(({ trips }) => trips.length > 0)
      .map(({ truck: { fleet }, trips, times }) => ({
        fleet,
        trips: [...trips],
        times: times ?? this.timetable.findEarliest(fleet, trips)!,
      }));
  }

  private remember(tour: Tour): void {
    const { changed, before } = this;
    for (let index = 0; index < changed.length; index++) if (changed[index] === tour) return;
    if (before.length === changed.length) before.push(new Tour(tour.truck));
    before[changed.length].copyFrom(tour);
    changed.push(tour);
  }

  private count({ trips, truck }: Tour, sign: number): void {
    if (trips.length > 0) this.idleTrucks[truck.fleet] -= sign;
    for (let index = 0; index < trips.length; index++)
      this.unhauled[trips[index]] -= sign * truck.load[trips[index]];
  }

  private endTrial(): void {
    const { changed } = this;
    while (changed.length > 0) {
      const tour = changed.pop()!;
      if (tour.trips.length === 0) this.emptyTours.push(tour);
    }
  }

  /** Moves the bookings of the changed tours, all or none. The fullest go first: they have the least choice. */
  private rebook(): boolean {
    const { timetable, changed, before } = this;
    const moved = changed
      .map((_, index) => index)
      .filter((index) => !isSameShift(changed[index], before[index]));
    moved.sort((a, b) => changed[b].minutes - changed[a].minutes);
    const release = ({ trips, times }: Tour): void => times && timetable.release(trips, times);
    const book = ({ trips, times }: Tour): void => times && timetable.book(trips, times);
    for (const index of moved) release(before[index]);
    for (let done = 0; done < moved.length; done++) {
      const tour = changed[moved[done]];
      tour.times = tour.trips.length > 0 ? timetable.findEarliest(tour.truck.fleet, tour.trips) : undefined;
      if (tour.trips.length > 0 && !tour.times) {
        for (const index of moved.slice(0, done)) release(changed[index]);
        for (const index of moved) book(before[index]);
        return false;
      }
      book(tour);
    }
    return true;
  }
}

const isSameShift = (a: Tour, b: Tour): boolean =>
  a.truck === b.truck &&
  a.trips.length === b.trips.length &&
  a.trips.every((haul, index) => haul === b.trips[index]);
