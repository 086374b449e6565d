import { visitAt } from '../evaluate/bookings.js';
import { MINUTES_EPSILON } from '../model/amounts.js';
import { TONNES_EPSILON } from '../model/hauls.js';
import type { Random } from '../model/random.js';
import type { Vehicle } from '../problem/vehicles.js';
import { callCost } from '../rules/changes.js';
import { paysTime, shiftCost, timeCost } from '../rules/pay.js';
import type { GuideCost } from './guide-cost.js';
import type { Roster } from './roster.js';
import { copyInto, type Tour } from './tour.js';

/** The chance of overlooking a place, so that the same ruin can end in more than one way. */
const BLINK = 0.02;
/** With few lots there may be no other way past a cheapest place that the scheduler refuses. */
const TINY_BLINK = 0.15;
const TINY_LOTS = 12;
/** The price of a km missing for the utilization floor, in km. A later trip may still make it up. */
const MISSING_KM_PRICE = 4;

export interface Place {
  /** What it adds for each tonne. */
  price: number;
  haul: number;
  vehicle: Vehicle;
  /** None for a truck that is still idle. */
  tour: Tour | undefined;
  position: number;
}

/** Finds the places where one more trip adds least to the guide cost, for each tonne that it hauls. */
export class Insertion {
  /** How many places it has looked at. */
  looks = 0;
  /** The first `found` are the best so far, best first. They are used again after `begin`. */
  readonly places: Place[] = [];
  found = 0;
  /** Whether it passes over a place whose bays are taken for all the time that the trip could go. */
  mindsBays = false;
  private wanted = 1;
  /** The price that a place has to beat. */
  private bar = Infinity;
  private readonly trips: number[] = [];
  private readonly blink: number;

  /** With `random` it is part of a ruin and recreate: it blinks, and lets a tour fall short of its floor for a price. */
  constructor(
    private readonly roster: Roster,
    private readonly guide: GuideCost,
    private readonly random?: Random,
  ) {
    this.blink = roster.scheduler.binds && roster.problem.lots.length <= TINY_LOTS ? TINY_BLINK : BLINK;
  }

  begin(wanted = 1): void {
    this.wanted = wanted;
    this.found = 0;
    this.bar = Infinity;
  }

  /** Makes the change, as part of the roster's trial. */
  apply({ tour, vehicle, position, haul }: Place): Tour {
    tour ??= this.roster.open(vehicle);
    this.roster.insert(tour, position, haul);
    return tour;
  }

  consider(tour: Tour, haul: number): void {
    const { problem, evaluator, ledger } = this.roster;
    const { entry, exit, gapKm, tripKm, lane, hasWindows } = problem;
    const { trips, vehicle } = tour;
    const { gapMin, home, costPerKm } = vehicle;
    const count = trips.length;
    const load = vehicle.load[haul];
    if (count === 0 || load === 0 || vehicle.isKept) return;
    const room = vehicle.workLimit + MINUTES_EPSILON - tour.workMin - vehicle.tripMin[haul];
    const into = entry[haul];
    const outOf = exit[haul];
    const earliest = vehicle.earliest[haul];
    const latest = vehicle.latest[haul] + MINUTES_EPSILON;
    const span = vehicle.span[haul] - MINUTES_EPSILON;
    if (hasWindows) tour.findSlack(problem);
    const { freeAt, dueAt } = tour;
    this.looks += count;
    let lanes = 0;
    let tonnes = 0;
    let base = 0;
    let row = exit[home];
    for (let position = 0; position <= count; position++) {
      const next = position < count ? trips[position] : home;
      const previousRow = row;
      row = exit[next];
      if (hasWindows) {
        if (freeAt[position] > latest) return;
        if (earliest + span > dueAt[position]) continue;
      }
      const inMin = gapMin[previousRow + into];
      const outMin = gapMin[outOf + entry[next]];
      const addedMin = inMin + outMin - gapMin[previousRow + entry[next]];
      // Before a trip of its own haul is the same as after it.
      if (!(addedMin <= room) || next === haul) continue;
      if (hasWindows) {
        const start = Math.max(earliest, freeAt[position] + inMin);
        if (start > latest || start + span + outMin > dueAt[position]) continue;
      }
      if (lanes === 0) {
        lanes = tour.lanes + 1;
        for (let index = 0; index < count; index++) if (lane[trips[index]] === lane[haul]) lanes = tour.lanes;
        tonnes = Math.min(load, ledger.available(haul));
        if (lanes > problem.maxLinks || tonnes <= TONNES_EPSILON) return;
        base = vehicle.costPerTrip + tonnes * problem.pricePerTonne[haul] + tour.bonus;
        base -=
          this.guide.ofTruck(vehicle, tour.workMin) + costPerKm * MISSING_KM_PRICE * this.missingKm(tour);
      }
      const inKm = gapKm[previousRow + into];
      const outKm = gapKm[outOf + entry[next]];
      const replacedKm = gapKm[previousRow + entry[next]];
      const workMin = tour.workMin + addedMin + vehicle.tripMin[haul];
      let added =
        base + costPerKm * (inKm + tripKm[haul] + outKm - replacedKm) + this.guide.ofTruck(vehicle, workMin);
      if (!(added + vehicle.costPerMin * Math.max(0, workMin - tour.minutes) < this.bar * tonnes)) continue;
      let turnEmptyKm = tour.emptyKm;
      const firstEntry = entry[trips[0]];
      const lastExit = exit[trips[count - 1]];
      if (position === 0 || position === count)
        turnEmptyKm += gapKm[lastExit + into] + gapKm[outOf + firstEntry];
      else turnEmptyKm += inKm + outKm - replacedKm + gapKm[lastExit + firstEntry];
      const floor = Math.max(tour.floor, problem.floor[haul]);
      const missingKm = evaluator.missingKm(vehicle, lanes, floor, tour.loadedKm + tripKm[haul], turnEmptyKm);
      if (missingKm > 0) added += this.random ? costPerKm * MISSING_KM_PRICE * missingKm : Infinity;
      if (!(added < this.bar * tonnes) || this.blinks()) continue;
      added += this.addedTimeCost(tour, position, haul);
      if (!(added < this.bar * tonnes)) continue;
      if (this.mindsBays && hasWindows) {
        const first = Math.max(earliest, freeAt[position] + inMin);
        const last = Math.min(latest, dueAt[position] - outMin - span);
        if (!this.mayFindBays(vehicle, haul, first, last)) continue;
      }
      this.offer(added / tonnes, haul, vehicle, tour, position);
    }
  }

  /** Looks at sending one more truck. */
  considerIdle(haul: number): void {
    const { problem, idle, ledger, evaluator } = this.roster;
    const { entry, exit, gapKm, tripKm } = problem;
    const available = ledger.available(haul);
    if (available <= TONNES_EPSILON) return;
    this.looks += idle.length;
    for (let index = 0; index < idle.length; index++) {
      const vehicle = idle[index];
      if (vehicle.load[haul] === 0 || vehicle.isKept) continue;
      const out = exit[vehicle.home] + entry[haul];
      const back = exit[haul] + entry[vehicle.home];
      const workMin = vehicle.gapMin[out] + vehicle.tripMin[haul] + vehicle.gapMin[back];
      if (workMin > vehicle.workLimit + MINUTES_EPSILON) continue;
      const tonnes = Math.min(vehicle.load[haul], available);
      const least =
        shiftCost(vehicle, gapKm[out] + tripKm[haul] + gapKm[back], 1, workMin) + callCost(vehicle.expected);
      if (this.guide.ofShift(vehicle, least, workMin) / tonnes + problem.pricePerTonne[haul] >= this.bar)
        continue;
      copyInto(this.trips, [haul]);
      const fault = evaluator.check(vehicle, this.trips);
      if ((fault && (fault !== 'utilization' || !this.random)) || this.blinks()) continue;
      const price =
        this.guide.ofShift(vehicle, evaluator.cost, workMin) / tonnes + problem.pricePerTonne[haul];
      if (price < this.bar) this.offer(price, haul, vehicle, undefined, 0);
    }
  }

  /** For a trip that has to start between two times. The trial's own tours will be booked anew, so theirs count as free. */
  private mayFindBays(vehicle: Vehicle, haul: number, first: number, last: number): boolean {
    const { problem, bookings, trial } = this.roster;
    for (let end = 0; end < 2; end++) {
      const visit = problem.visits[2 * haul + end];
      const lag = end * (vehicle.tripMin[haul] - visit.minutes);
      const [from, to] = [first + lag, Math.min(visit.latest, last + lag) + MINUTES_EPSILON];
      if (bookings.firstStart(visit, from) <= to) continue;
      const isOwn = ({ trips, times }: Tour): boolean =>
        times?.stops.some(
          (start, stop) =>
            start < to + visit.minutes &&
            start > from - visit.minutes &&
            visitAt(problem, trips, stop).point === visit.point,
        ) ?? false;
      if (!trial.changed.some((_, index) => isOwn(trial.before[index]))) return false;
    }
    return true;
  }

  private blinks(): boolean {
    return this.random !== undefined && this.random.next() < this.blink;
  }

  /** Waiting moves with every trip, so where it is paid or the shift could outlast its limit, all is measured again. */
  private addedTimeCost(tour: Tour, position: number, haul: number): number {
    const { problem, evaluator } = this.roster;
    const { vehicle } = tour;
    const mayOutlast = problem.hasWindows && vehicle.shiftMin < vehicle.end - vehicle.start;
    if (!paysTime(vehicle) && !mayOutlast) return 0;
    const { trips } = this;
    copyInto(trips, tour.trips);
    for (let index = trips.push(haul) - 1; index > position; index--) trips[index] = trips[index - 1];
    trips[position] = haul;
    this.looks += 2 * trips.length;
    if (evaluator.check(vehicle, trips) === 'hours') return Infinity;
    return timeCost(vehicle, evaluator.minutes) - timeCost(vehicle, tour.minutes);
  }

  private missingKm({ fault, vehicle, trips, lanes, floor, loadedKm, emptyKm }: Tour): number {
    if (fault !== 'utilization') return 0;
    const { problem, evaluator } = this.roster;
    const closingKm = problem.gapKm[problem.gap(trips[trips.length - 1], trips[0])];
    return closingKm < Infinity
      ? evaluator.missingKm(vehicle, lanes, floor, loadedKm, emptyKm + closingKm)
      : 0;
  }

  private offer(
    price: number,
    haul: number,
    vehicle: Vehicle,
    tour: Tour | undefined,
    position: number,
  ): void {
    const { places } = this;
    let rank = Math.min(this.found++, this.wanted - 1);
    const place = (places[rank] ??= { price, haul, vehicle, tour, position });
    for (; rank > 0 && places[rank - 1].price > price; rank--) places[rank] = places[rank - 1];
    places[rank] = place;
    place.price = price;
    place.haul = haul;
    place.vehicle = vehicle;
    place.tour = tour;
    place.position = position;
    if (this.found < this.wanted) return;
    this.found = this.wanted;
    this.bar = places[this.wanted - 1].price;
  }
}
