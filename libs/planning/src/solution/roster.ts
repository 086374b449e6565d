import { Bookings } from '../evaluate/bookings.js';
import { Evaluator } from '../evaluate/evaluator.js';
import { Scheduler } from '../evaluate/scheduler.js';
import { COST_EPSILON } from '../model/amounts.js';
import type { Problem } from '../problem/problem.js';
import type { Vehicle } from '../problem/vehicles.js';
import { Booker, type Terms } from './booker.js';
import { Ledger } from './ledger.js';
import { type Part, type Shift, wholeOf } from './part.js';
import type { Score } from './score.js';
import { copyInto, Tour } from './tour.js';
import { Trial } from './trial.js';

/** Shifts that can be changed, trip by trip. Changes are a trial until `commit`, and `rollBack` undoes them. */
export class Roster {
  readonly evaluator: Evaluator;
  readonly scheduler: Scheduler;
  readonly ledger: Ledger;
  readonly booker: Booker;
  readonly trial = new Trial();
  /** Tours keep their place here, also while they are empty. */
  readonly tours: Tour[] = [];
  /** By vehicle. */
  readonly idleTrucks: Float64Array;
  /** The vehicles that have an idle truck. */
  readonly idle: Vehicle[];
  private readonly emptyTours: Tour[] = [];

  /** `bookings` holds those of shifts outside the part. */
  constructor(
    readonly problem: Problem,
    shifts: readonly Shift[] = [],
    part: Part = wholeOf(problem),
    readonly bookings = new Bookings(problem),
  ) {
    this.evaluator = new Evaluator(problem);
    this.scheduler = new Scheduler(problem, bookings);
    this.ledger = new Ledger(problem, part);
    this.booker = new Booker(problem, this.scheduler, this.tours, this.trial);
    this.idleTrucks = Float64Array.from(part.counts, (count) => count ?? Infinity);
    this.idle = problem.vehicles.filter(({ index }) => this.idleTrucks[index] > 0);
    for (const shift of shifts) this.adopt(shift);
  }

  get score(): Score {
    const cost = this.tours.reduce((sum, tour) => sum + tour.cost + tour.surcharge, this.ledger.goodsCost);
    return { hauled: this.ledger.hauled(), cost };
  }

  get working(): Tour[] {
    return this.tours.filter(({ trips }) => trips.length > 0);
  }

  /** Takes a legal shift as it stands, with its tonnes and times. */
  adopt({ vehicle, trips, tonnes, times }: Shift): Tour {
    const { ledger } = this;
    const tour = new Tour(this.problem.vehicles[vehicle]);
    copyInto(tour.trips, trips);
    tour.measure(this.evaluator);
    trips.forEach((haul, trip) => {
      ledger.count(haul, tour.vehicle.load[haul], 1);
      ledger.carry(haul, tonnes[trip]);
    });
    ledger.commit();
    this.send(tour.vehicle);
    this.tours.push(tour);
    if (times && this.scheduler.binds) {
      tour.setTimes(times);
      this.bookings.book(trips, times);
    }
    return tour;
  }

  /** An empty tour for the vehicle, as part of the trial. */
  open(vehicle: Vehicle): Tour {
    let tour = this.emptyTours.pop();
    if (!tour) this.tours.push((tour = new Tour(vehicle)));
    tour.vehicle = vehicle;
    this.trial.remember(tour);
    return tour;
  }

  insert(tour: Tour, position: number, haul: number): void {
    this.trial.remember(tour);
    const { trips, vehicle } = tour;
    if (trips.length === 0) this.send(vehicle);
    for (let index = trips.push(haul) - 1; index > position; index--) trips[index] = trips[index - 1];
    trips[position] = haul;
    this.ledger.count(haul, vehicle.load[haul], 1);
    this.ledger.settle(haul);
    tour.measure(this.evaluator);
  }

  /** Gives the tour another vehicle, other trips, or both. `trips` is copied, and is not the tour's own array. */
  rewrite(tour: Tour, vehicle: Vehicle, trips: readonly number[]): void {
    const { ledger } = this;
    const old = tour.trips;
    this.trial.remember(tour);
    if (vehicle !== tour.vehicle || old.length === 0 || trips.length === 0) {
      if (old.length > 0) this.recall(tour.vehicle);
      if (trips.length > 0) this.send(vehicle);
    }
    // Trips that stay at either end change no tonnes.
    let head = 0;
    let tail = 0;
    if (vehicle.load === tour.vehicle.load) {
      const most = Math.min(old.length, trips.length);
      while (head < most && old[head] === trips[head]) head++;
      while (head + tail < most && old[old.length - 1 - tail] === trips[trips.length - 1 - tail]) tail++;
    }
    for (let index = head; index < old.length - tail; index++)
      ledger.count(old[index], tour.vehicle.load[old[index]], -1);
    for (let index = head; index < trips.length - tail; index++)
      ledger.count(trips[index], vehicle.load[trips[index]], 1);
    for (let index = head; index < old.length - tail; index++) ledger.settle(old[index]);
    for (let index = head; index < trips.length - tail; index++) ledger.settle(trips[index]);
    tour.vehicle = vehicle;
    copyInto(old, trips);
    tour.measure(this.evaluator);
  }

  remove(tour: Tour, position: number): void {
    this.rewrite(tour, tour.vehicle, tour.trips.toSpliced(position, 1));
  }

  /** Keeps the trial if it is legal and all its tours can be booked. If not, the trial stays open. */
  commit(terms: Terms = {}): boolean {
    for (const tour of this.trial.changed) if (tour.fault) return false;
    if (this.ledger.illegalHaul() >= 0) return false;
    if (this.scheduler.binds ? !this.booker.rebook(terms) : terms.surcharge! < -COST_EPSILON) return false;
    this.ledger.commit();
    this.endTrial();
    return true;
  }

  rollBack(): void {
    const { changed, before } = this.trial;
    for (let index = 0; index < changed.length; index++) {
      const tour = changed[index];
      const was = before[index];
      if (tour.vehicle !== was.vehicle || tour.trips.length === 0 || was.trips.length === 0) {
        if (tour.trips.length > 0) this.recall(tour.vehicle);
        if (was.trips.length > 0) this.send(was.vehicle);
      }
      tour.copyFrom(was);
    }
    this.ledger.rollBack();
    this.endTrial();
  }

  /** Ends the trial either way. */
  commitOrRollBack(terms?: Terms): boolean {
    if (this.commit(terms)) return true;
    this.rollBack();
    return false;
  }

  /** Adds a whole shift, if it is legal and can be booked. */
  tryAdd(vehicle: Vehicle, trips: readonly number[], terms?: Terms): boolean {
    if (this.idleTrucks[vehicle.index] <= 0) return false;
    this.rewrite(this.open(vehicle), vehicle, trips);
    return this.commitOrRollBack(terms);
  }

  toShifts(): Shift[] {
    const unshared = this.ledger.carried.slice();
    return this.working.map(({ vehicle, trips, times }) => ({
      vehicle: vehicle.index,
      trips: [...trips],
      tonnes: trips.map((haul) => {
        const tonnes = Math.max(0, Math.min(vehicle.load[haul], unshared[haul]));
        unshared[haul] -= tonnes;
        return tonnes;
      }),
      ...(times && { times }),
    }));
  }

  private send(vehicle: Vehicle): void {
    if (--this.idleTrucks[vehicle.index] !== 0) return;
    const { idle } = this;
    idle[idle.indexOf(vehicle)] = idle[idle.length - 1];
    idle.pop();
  }

  private recall(vehicle: Vehicle): void {
    if (++this.idleTrucks[vehicle.index] === 1) this.idle.push(vehicle);
  }

  private endTrial(): void {
    const { changed } = this.trial;
    while (changed.length > 0) {
      const tour = changed.pop()!;
      if (tour.trips.length === 0) this.emptyTours.push(tour);
    }
  }
}
