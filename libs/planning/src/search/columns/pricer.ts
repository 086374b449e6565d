import type { Evaluator } from '../../evaluate/evaluator.js';
import { MINUTES_EPSILON } from '../../model/amounts.js';
import type { Problem } from '../../problem/problem.js';
import type { Vehicle } from '../../problem/vehicles.js';
import { timeCost } from '../../rules/pay.js';
import { clear, copyInto } from '../../solution/tour.js';
import type { Outlook } from './outlook.js';

const MAX_DEPTH = 40;
/** A label looks at so many origins and trips at most, beside the lanes that it has. */
const MAX_ORIGINS = 8;
const MAX_TRIPS = 60;
const MAX_TRIPS_FROM_ORIGIN = 12;

/** A shift with a gap in it, and how to search for trips to fill it with. */
export interface Gap {
  vehicle: Vehicle;
  outlook: Outlook;
  head: number[];
  tail: number[];
  /** For an empty head: the truck looks for its first trip at this time. */
  notBefore: number;
  truckPrice: number;
  /** The reduced cost that a shift has to beat. */
  bar: number;
  width: number;
  /** What a lane counts against a label, and how much worse than the beam's last a trip may look and still be tried. */
  lanePrice: number;
  margin: number;
  workLimit: number;
}

/** A shift in the making, up to the end of a trip. Its time is a time-window segment. */
class Label {
  parent: Label | undefined = undefined;
  node = 0;
  lanes = 0;
  cost = 0.5;
  rank = 0.5;
  workMin = 0.5;
  span = 0.5;
  leaveFrom = 0.5;
  leaveBy = 0.5;
}

/** What the inner loop reads of a gap, in one object of one shape. */
class Rates {
  gapMin: Float64Array = new Float64Array(0);
  tripMin = this.gapMin;
  earliest = this.gapMin;
  latest = this.gapMin;
  span = this.gapMin;
  tripCost = this.gapMin;
  tripsLeft: Int32Array = new Int32Array(0);
  costPerKm = 0.5;
  shiftMin = 0.5;
  workLimit = 0.5;
  lanePrice = 0.5;

  copy({ vehicle, outlook, workLimit, lanePrice }: Gap): void {
    ({
      gapMin: this.gapMin,
      tripMin: this.tripMin,
      earliest: this.earliest,
      latest: this.latest,
      span: this.span,
    } = vehicle);
    ({ tripCost: this.tripCost, tripsLeft: this.tripsLeft } = outlook);
    this.costPerKm = vehicle.costPerKm;
    this.shiftMin = vehicle.shiftMin + MINUTES_EPSILON;
    this.workLimit = workLimit;
    this.lanePrice = lanePrice;
  }
}

/** Pricing as a beam search that fills a gap in a known shift. With no head and no tail it builds a whole one. */
export class Pricer {
  /** Trips tried so far. */
  looks = 0;
  /** After `fill`: the best trips found, and their reduced cost. */
  readonly best: number[] = [];
  bar = 0.5;
  private gap!: Gap;
  private readonly rates = new Rates();
  private readonly labels: Label[] = [];
  private used = 0;
  private beam: Label[] = [];
  private next: Label[] = [];
  private scratch = new Label();
  /** By lot and by lane: the trips of the label at hand, and of the tail. */
  private readonly lotTrips: Int32Array;
  private readonly laneTrips: Int32Array;
  private readonly ownLanes: number[] = [];
  private readonly trips: number[] = [];
  /** The tail with the way home, from the start of its first trip. */
  private readonly tail = new Label();

  constructor(
    private readonly problem: Problem,
    private readonly evaluator: Evaluator,
    private readonly isNew: (vehicle: Vehicle, trips: readonly number[], cost: number) => boolean,
  ) {
    this.lotTrips = new Int32Array(problem.lots.length);
    this.laneTrips = new Int32Array(problem.hauls.length);
  }

  /** Whether it found a shift that beats the bar. */
  fill(gap: Gap): boolean {
    const { vehicle, head, tail } = (this.gap = gap);
    this.rates.copy(gap);
    this.bar = gap.bar;
    this.used = 0;
    clear(this.best);
    const lanes = this.mark(tail, 1);
    if (this.layOutTail()) {
      let label: Label | undefined = this.keep(this.scratch);
      label.parent = undefined;
      label.node = vehicle.home;
      label.lanes = lanes;
      label.cost = vehicle.costPerShift + gap.truckPrice;
      label.workMin = label.span = 0;
      label.leaveFrom = head.length > 0 || vehicle.underWay ? vehicle.start : gap.notBefore;
      label.leaveBy = vehicle.underWay ? vehicle.start : vehicle.end;
      let done = 0;
      for (; label && done < head.length; done++) {
        label = this.drive(label, head[done]) ? this.keep(this.scratch) : undefined;
        this.count(head[done], 1);
      }
      while (done > 0) this.count(head[--done], -1);
      if (label) this.search(label);
    }
    this.mark(tail, -1);
    return this.best.length > 0;
  }

  private search(start: Label): void {
    this.finish(start);
    clear(this.beam);
    this.beam.push(start);
    for (let depth = 0; depth < MAX_DEPTH && this.beam.length > 0; depth++) {
      clear(this.next);
      for (const label of this.beam) this.extend(label);
      [this.beam, this.next] = [this.next, this.beam];
    }
  }

  private count(haul: number, sign: number): void {
    this.lotTrips[this.problem.lot[haul]] += sign;
    this.laneTrips[this.problem.lane[haul]] += sign;
  }

  /** Gives the lanes that are new. */
  private mark(trips: number[], sign: number): number {
    let lanes = 0;
    for (const haul of trips) {
      if (this.laneTrips[this.problem.lane[haul]] === 0) lanes++;
      this.count(haul, sign);
    }
    return lanes;
  }

  private layOutTail(): boolean {
    const { tail, problem } = this;
    const { vehicle, outlook, tail: trips } = this.gap;
    const { gapMin, span, earliest, latest } = vehicle;
    tail.node = vehicle.home;
    tail.cost = tail.workMin = tail.span = tail.leaveFrom = 0;
    tail.leaveBy = vehicle.end;
    for (let index = trips.length - 1; index >= 0; index--) {
      const haul = trips[index];
      const gap = problem.gap(haul, tail.node);
      const lag = span[haul] + gapMin[gap];
      if (earliest[haul] + lag > tail.leaveBy + MINUTES_EPSILON || vehicle.load[haul] === 0) return false;
      const waitMin = Math.max(0, tail.leaveFrom - lag - latest[haul]);
      tail.cost += vehicle.costPerKm * problem.gapKm[gap] + outlook.tripCost[haul];
      tail.workMin += vehicle.tripMin[haul] + gapMin[gap];
      tail.span += lag + waitMin;
      tail.leaveFrom = Math.max(earliest[haul], tail.leaveFrom - lag) - waitMin;
      tail.leaveBy = Math.min(latest[haul], tail.leaveBy - lag);
      tail.node = haul;
    }
    return true;
  }

  private extend(label: Label): void {
    const { ownLanes } = this;
    const { lane } = this.problem;
    const { outlook, tail } = this.gap;
    clear(ownLanes);
    for (let index = 0; index < tail.length; index++)
      if (!ownLanes.includes(lane[tail[index]])) ownLanes.push(lane[tail[index]]);
    for (let at = label; at.parent; at = at.parent) {
      if (this.laneTrips[lane[at.node]] === 0) ownLanes.push(lane[at.node]);
      this.count(at.node, 1);
    }
    for (let index = 0; index < ownLanes.length; index++) {
      const hauls = outlook.haulsOnLane[ownLanes[index]];
      for (let each = 0; each < hauls.length; each++) this.tryTrip(label, hauls[each]);
    }
    if (label.lanes < this.problem.maxLinks) this.openLanes(label);
    for (let at = label; at.parent; at = at.parent) this.count(at.node, -1);
  }

  /** Tries the likeliest trips on lanes that the label does not have yet. */
  private openLanes(label: Label): void {
    const { laneTrips, next } = this;
    const { exit, lane } = this.problem;
    const { outlook, vehicle, lanePrice, margin, width, workLimit } = this.gap;
    const time = label.leaveFrom + label.span;
    const { origins, ranks } = outlook.onward(label.node, time);
    const base = label.cost + outlook.perMin * label.span + lanePrice * (label.lanes + 1) - margin;
    const row = exit[label.node];
    const roomMin = workLimit - label.workMin - this.tail.workMin;
    let tries = 0;
    for (let place = 0, visited = 0; place < origins.length && tries < MAX_TRIPS; place++) {
      if (label.parent && visited >= MAX_ORIGINS && (tries >= MAX_ORIGINS || next.length === width)) break;
      const gapMin = vehicle.gapMin[row + origins[place]];
      if (gapMin > roomMin) continue;
      const { hauls, merits } = outlook.choicesAt(origins[place], time + gapMin);
      if (hauls.length > 0) visited++;
      for (let choice = 0, here = 0; choice < hauls.length && here < MAX_TRIPS_FROM_ORIGIN; choice++) {
        const haul = hauls[choice];
        if (next.length === width && base + ranks[place] + merits[choice] > next[width - 1].rank) break;
        if (laneTrips[lane[haul]] > 0 || gapMin + vehicle.tripMin[haul] > roomMin) continue;
        this.tryTrip(label, haul);
        tries++;
        here++;
      }
      this.looks += 3;
    }
  }

  private tryTrip(label: Label, haul: number): void {
    this.looks += 4;
    if (this.lotTrips[this.problem.lot[haul]] < this.rates.tripsLeft[haul] && this.drive(label, haul))
      this.offer();
  }

  /** Puts the label with one more trip into `scratch`, if the tail could still follow. */
  private drive(from: Label, haul: number): boolean {
    const { problem, scratch: label, tail, rates } = this;
    const gap = problem.exit[from.node] + problem.entry[haul];
    const gapMin = rates.gapMin[gap];
    const workMin = from.workMin + gapMin + rates.tripMin[haul];
    if (!(workMin + tail.workMin <= rates.workLimit)) return false;
    const arrival = from.span + gapMin;
    const lastLeave = rates.latest[haul] - arrival;
    const leaveBy = lastLeave < from.leaveBy ? lastLeave : from.leaveBy;
    if (from.leaveFrom > leaveBy + MINUTES_EPSILON) return false;
    const firstLeave = rates.earliest[haul] - arrival;
    const waitMin = firstLeave > leaveBy ? firstLeave - leaveBy : 0;
    const leaveFrom = firstLeave - waitMin > from.leaveFrom ? firstLeave - waitMin : from.leaveFrom;
    const span = arrival + waitMin + rates.span[haul];
    if (leaveFrom + span > tail.leaveBy + MINUTES_EPSILON || span + tail.span > rates.shiftMin) return false;
    label.parent = from;
    label.node = haul;
    label.workMin = workMin;
    label.leaveBy = leaveBy;
    label.leaveFrom = leaveFrom;
    label.span = span;
    label.lanes = from.lanes + (this.laneTrips[problem.lane[haul]] === 0 ? 1 : 0);
    label.cost = from.cost + rates.costPerKm * problem.gapKm[gap] + rates.tripCost[haul];
    return true;
  }

  /** Tries the tail after `scratch`, and gives it a place in the next beam if it ranks. */
  private offer(): void {
    const { scratch: label, next } = this;
    const { outlook, width } = this.gap;
    this.finish(label);
    const rank =
      label.cost +
      outlook.perMin * label.span +
      outlook.worthAfter(label.node, label.leaveFrom + label.span) +
      this.rates.lanePrice * label.lanes;
    let place = next.length;
    while (place > 0 && next[place - 1].rank > rank + 1e-7) place--;
    // An equal rank is the same trips in another order.
    if (place >= width || (place > 0 && next[place - 1].rank > rank - 1e-7)) return;
    label.rank = rank;
    if (next.length < width) next.push(label);
    for (let later = next.length - 1; later > place; later--) next[later] = next[later - 1];
    next[place] = this.keep(label);
  }

  /** Keeps `scratch` as it is, and takes another. */
  private keep(label: Label): Label {
    if (this.used === this.labels.length) this.labels.push(new Label());
    this.scratch = this.labels[this.used];
    this.labels[this.used++] = label;
    return label;
  }

  private finish(label: Label): void {
    const { problem, tail, rates } = this;
    const gap = problem.exit[label.node] + problem.entry[tail.node];
    const untimed = label.cost + rates.costPerKm * problem.gapKm[gap] + tail.cost;
    if (!(untimed < this.bar) || label.workMin + rates.gapMin[gap] + tail.workMin > rates.workLimit) return;
    const arrival = label.span + rates.gapMin[gap];
    if (label.leaveFrom + arrival <= tail.leaveBy + MINUTES_EPSILON)
      this.weigh(label, untimed, arrival + tail.span);
  }

  /** Takes the whole shift as the best, if it is legal and new and beats the bar. */
  private weigh(label: Label, untimed: number, leastMinutes: number): void {
    const { trips, evaluator } = this;
    const { vehicle } = this.gap;
    if (untimed + timeCost(vehicle, leastMinutes) >= this.bar) return;
    clear(trips);
    for (let at = label; at.parent; at = at.parent) trips.push(at.node);
    trips.reverse();
    for (const haul of this.gap.tail) trips.push(haul);
    this.looks += trips.length;
    if (trips.length === 0 || evaluator.check(vehicle, trips)) return;
    const reducedCost = untimed + timeCost(vehicle, evaluator.minutes);
    if (reducedCost >= this.bar || !this.isNew(vehicle, trips, evaluator.cost)) return;
    this.bar = reducedCost - 1e-7;
    copyInto(this.best, trips);
  }
}
