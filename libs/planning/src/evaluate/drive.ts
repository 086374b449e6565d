import { MINUTES_EPSILON } from '../model/amounts.js';
import type { ShiftTimes } from '../model/draft.js';
import type { Problem } from '../problem/problem.js';
import type { Vehicle } from '../problem/vehicles.js';
import { breaksNeeded } from '../rules/breaks.js';
import type { Visit } from '../rules/hours.js';
import { isRideTooLong } from '../rules/ride.js';
import type { Bookings } from './bookings.js';

const MAX_LABELS = 10;
/** What a driver holds against a timetable. */
const AGAINST_BREAK = 4;
const AGAINST_LOADED_BREAK = 2;
const AGAINST_BREAK_AT_AN_END = 1;
const AGAINST_STANDING_LOADED = 3;
const FIRST_HOUR_MIN = 60;
const STANDING_MIN = 20;

enum Outcome {
  Fits,
  NeedsBreakBefore,
  NeedsBreakOnBoard,
  Fails,
}

/** One way to have driven the shift up to the end of a trip. */
class Label {
  parent: Label | undefined = undefined;
  freeAt = 0;
  /** When its next break has to start. */
  breakBy = 0;
  against = 0;
  loadAt = 0;
  unloadAt = 0;
  emptyBreaks = 0;
  loadedBreaks = 0;
  /** `breakBy` once it has loaded. */
  loadedBreakBy = 0;
}

/**
 * Drives one shift from a given departure, among the bookings. Each trip starts as soon as it may, and loads as late
 * as still unloads then, so a truck waits empty. Breaks are a choice, so it follows every label that is not both
 * later and more tired than another.
 */
export class Drive {
  /** After a run that failed: by how much the nearest label was back too late, or `Infinity` if lateness was not all. */
  excess = 0;
  /** Tries a break in every gap, not only where it saves one or fills a wait. */
  isThorough = false;
  /** Of the ways that are back in time, takes the one that a driver likes best, not the first back. */
  isChoosy = false;
  /** Trips tried so far. */
  tries = 0;

  private vehicle!: Vehicle;
  private count = 0;
  private readonly visits: Visit[] = [];
  /** By stop: the drive to it, and the work from its start to the depot. The last stop is the depot. */
  private readonly driveMin: number[] = [];
  private readonly workLeft: number[] = [];
  private readonly rideLimit: number[] = [];
  private readonly labels: Label[] = [];
  private used = 0;
  private firstOfTrip = 0;
  private leaveAt = 0;
  private lastBack = 0;
  private best: Label | undefined = undefined;
  private backAt = 0;
  private homeBreaks = 0;
  private waitedMin = 0;

  constructor(
    private readonly problem: Problem,
    private readonly bookings: Bookings,
  ) {}

  /** False if a visit is too long to fit between two breaks. `held` may narrow each stop's visit. */
  layOut(vehicle: Vehicle, trips: readonly number[], held?: (visit: Visit, stop: number) => Visit): boolean {
    const { problem, visits, driveMin, workLeft } = this;
    const { home, gapMin, tripMin } = vehicle;
    this.vehicle = vehicle;
    this.count = trips.length;
    let node = home;
    for (let trip = 0; trip < trips.length; trip++) {
      const haul = trips[trip];
      const loading = problem.visits[2 * haul];
      const unloading = problem.visits[2 * haul + 1];
      if (Math.max(loading.minutes, unloading.minutes) > vehicle.breakAfterMin) return false;
      visits[2 * trip] = held ? held(loading, 2 * trip) : loading;
      visits[2 * trip + 1] = held ? held(unloading, 2 * trip + 1) : unloading;
      driveMin[2 * trip] = gapMin[problem.gap(node, haul)];
      driveMin[2 * trip + 1] = tripMin[haul] - loading.minutes - unloading.minutes;
      this.rideLimit[trip] = problem.rideLimit[haul];
      node = haul;
    }
    const last = 2 * trips.length;
    driveMin[last] = gapMin[problem.gap(node, home)];
    while (workLeft.length <= last) workLeft.push(0);
    workLeft[last] = 0;
    for (let stop = last - 1; stop >= 0; stop--)
      workLeft[stop] = visits[stop].minutes + driveMin[stop + 1] + workLeft[stop + 1];
    return true;
  }

  /** Whether the shift can leave then, and be back by `lastBack`. */
  run(leaveAt: number, lastBack: number): boolean {
    const { labels, vehicle } = this;
    this.leaveAt = leaveAt;
    this.lastBack = lastBack + MINUTES_EPSILON;
    this.excess = Infinity;
    this.used = 0;
    const start = this.freshLabel();
    start.parent = undefined;
    start.freeAt = leaveAt;
    start.breakBy = leaveAt + vehicle.breakAfterMin - vehicle.dutyMin;
    start.against = 0;
    this.used = 1;
    let first = 0;
    for (let trip = 0; trip < this.count; trip++) {
      const afterLast = (this.firstOfTrip = this.used);
      for (let label = first; label < afterLast; label++) this.extend(labels[label], trip);
      if (this.used === afterLast) return false;
      first = afterLast;
    }
    return this.goHome(first);
  }

  /** Of the last run, which has to have fitted. */
  times(): ShiftTimes {
    const { breakMin, breakAfterMin } = this.vehicle;
    const stops = new Array<number>(2 * this.count).fill(NaN);
    const breaks: number[] = [];
    // Each break comes as late as it may: at the gate, or on the road once it is due.
    const rest = (count: number, dueAt: number, nextStop: number): void => {
      for (let each = count - 1; each >= 0; each--)
        breaks.push(
          Math.min(dueAt + each * (breakAfterMin + breakMin), nextStop - (count - each) * breakMin),
        );
    };
    let label = this.best!;
    rest(this.homeBreaks, label.breakBy, this.backAt);
    for (let trip = this.count - 1; trip >= 0; trip--, label = label.parent!) {
      stops[2 * trip] = label.loadAt;
      stops[2 * trip + 1] = label.unloadAt;
      rest(label.loadedBreaks, label.loadedBreakBy, label.unloadAt);
      rest(label.emptyBreaks, label.parent!.breakBy, label.loadAt);
    }
    return { leaveAt: this.leaveAt, backAt: this.backAt, stops, breaks: breaks.reverse() };
  }

  /** The latest departure from which the last run, with the same breaks, would be back no later. */
  latestDeparture(): number {
    const { visits, driveMin, bookings } = this;
    const { breakMin } = this.vehicle;
    let label = this.best!;
    let by = this.backAt - driveMin[2 * this.count] - this.homeBreaks * breakMin;
    for (let stop = 2 * this.count - 1; stop >= 0; stop--) {
      const breaks = stop & 1 ? label.loadedBreaks : label.emptyBreaks;
      by = bookings.lastStart(visits[stop], by - visits[stop].minutes) - driveMin[stop] - breaks * breakMin;
      if (!(stop & 1)) label = label.parent!;
    }
    return by;
  }

  private extend(label: Label, trip: number): void {
    const stop = 2 * trip;
    for (let emptyBreaks = 0; ; emptyBreaks++) {
      let loadedBreaks = 0;
      let outcome = this.place(label, trip, emptyBreaks, 0);
      while (outcome === Outcome.NeedsBreakOnBoard)
        outcome = this.place(label, trip, emptyBreaks, ++loadedBreaks);
      if (outcome === Outcome.NeedsBreakBefore || (loadedBreaks > 0 && emptyBreaks === 0)) continue;
      if (outcome === Outcome.Fails || emptyBreaks > 0 || label.breakBy >= this.lastBack) return;
      const isHandy = this.isThorough || this.waitedMin >= this.vehicle.breakMin;
      const backAt = label.freeAt + this.driveMin[stop] + this.workLeft[stop];
      if (isHandy || this.savesBreak(label, backAt, stop + 1)) this.place(label, trip, 0, 1);
      if (!isHandy && !this.savesBreak(label, backAt, stop)) return;
    }
  }

  /** Whether a break just before this stop leaves fewer to come than none does. */
  private savesBreak({ breakBy }: Label, backAt: number, stop: number): boolean {
    const { vehicle } = this;
    return (
      breaksNeeded(vehicle, this.workLeft[stop]) <
      breaksNeeded(vehicle, backAt - breakBy + vehicle.breakAfterMin)
    );
  }

  private place(from: Label, trip: number, emptyBreaks: number, loadedBreaks: number): Outcome {
    const { bookings, vehicle } = this;
    const { breakMin, breakAfterMin } = vehicle;
    const loading = this.visits[2 * trip];
    const unloading = this.visits[2 * trip + 1];
    const arrival = from.freeAt + this.driveMin[2 * trip] + emptyBreaks * breakMin;
    const rideMin = this.driveMin[2 * trip + 1] + loadedBreaks * breakMin;
    const lag = loading.minutes + rideMin;
    const loadedBy = emptyBreaks > 0 ? from.breakBy + emptyBreaks * (breakAfterMin + breakMin) : from.breakBy;
    this.tries++;
    if (isRideTooLong(this.rideLimit[trip], rideMin)) return Outcome.Fails;
    let loadAt: number;
    let unloadAt: number;
    for (let ready = arrival; ; ready = unloadAt - this.rideLimit[trip] - loading.minutes) {
      loadAt = bookings.firstStart(loading, ready);
      if (loadAt > loading.latest + MINUTES_EPSILON) return Outcome.Fails;
      unloadAt = bookings.firstStart(unloading, loadAt + lag);
      if (unloadAt > unloading.latest + MINUTES_EPSILON) return Outcome.Fails;
      if (this.isLate(unloadAt + this.workLeft[2 * trip + 1])) return Outcome.Fails;
      if (loadAt + loading.minutes > loadedBy + MINUTES_EPSILON) return Outcome.NeedsBreakBefore;
      if (unloadAt > loadAt + lag + MINUTES_EPSILON)
        loadAt = Math.max(
          loadAt,
          bookings.lastStart(loading, Math.min(unloadAt - lag, loadedBy - loading.minutes)),
        );
      if (!isRideTooLong(this.rideLimit[trip], unloadAt - loadAt - loading.minutes)) break;
    }
    const loadedBreakBy = emptyBreaks > 0 ? Math.min(loadAt + breakAfterMin, loadedBy) : loadedBy;
    const breakBy =
      loadedBreaks > 0
        ? Math.min(unloadAt + breakAfterMin, loadedBreakBy + loadedBreaks * (breakAfterMin + breakMin))
        : loadedBreakBy;
    const freeAt = unloadAt + unloading.minutes;
    if (freeAt > breakBy + MINUTES_EPSILON) return Outcome.NeedsBreakOnBoard;
    const backAt = unloadAt + this.workLeft[2 * trip + 1];
    if (
      backAt > breakBy &&
      this.isLate(backAt + breakMin * breaksNeeded(vehicle, backAt - breakBy + breakAfterMin))
    )
      return Outcome.Fails;
    this.waitedMin = unloadAt - lag - arrival;

    const label = this.freshLabel();
    label.parent = from;
    label.freeAt = freeAt;
    label.breakBy = breakBy;
    label.loadAt = loadAt;
    label.unloadAt = unloadAt;
    label.emptyBreaks = emptyBreaks;
    label.loadedBreaks = loadedBreaks;
    label.loadedBreakBy = loadedBreakBy;
    label.against = this.isChoosy ? from.against + this.against(label, unloadAt - loadAt - lag) : 0;
    this.keep(label);
    return Outcome.Fits;
  }

  private against({ emptyBreaks, loadedBreaks, loadAt, unloadAt }: Label, standingMin: number): number {
    const { breakMin, underWay } = this.vehicle;
    const firstBreakAt = (emptyBreaks > 0 ? loadAt : unloadAt) - breakMin;
    const isEarly =
      emptyBreaks + loadedBreaks > 0 && !underWay && firstBreakAt < this.leaveAt + FIRST_HOUR_MIN;
    return (
      AGAINST_BREAK * (emptyBreaks + loadedBreaks) +
      AGAINST_LOADED_BREAK * loadedBreaks +
      (isEarly ? AGAINST_BREAK_AT_AN_END + AGAINST_LOADED_BREAK : 0) +
      (standingMin > STANDING_MIN ? AGAINST_STANDING_LOADED : 0)
    );
  }

  private isLate(backAt: number): boolean {
    if (backAt <= this.lastBack) return false;
    this.excess = Math.min(this.excess, backAt - this.lastBack + MINUTES_EPSILON);
    return true;
  }

  private freshLabel(): Label {
    if (this.used === this.labels.length) this.labels.push(new Label());
    return this.labels[this.used];
  }

  /** Keeps the fresh label unless another of its trip is as good, and drops those that it is as good as. */
  private keep(label: Label): void {
    const { labels } = this;
    for (let other = this.firstOfTrip; other < this.used; other++) {
      // Of two that are as good as each other, the one that rests empty books the bays that its driver will want.
      const winsTie = label.loadedBreaks < labels[other].loadedBreaks && this.isAsGood(label, labels[other]);
      if (!winsTie && this.isAsGood(labels[other], label)) return;
    }
    for (let other = this.used - 1; other >= this.firstOfTrip; other--) {
      if (!this.isAsGood(label, labels[other])) continue;
      const dropped = labels[other];
      labels[other] = labels[--this.used];
      labels[this.used] = label;
      labels[this.used + 1] = dropped;
    }
    if (this.used - this.firstOfTrip < MAX_LABELS) this.used++;
  }

  private isAsGood(one: Label, other: Label): boolean {
    return (
      one.freeAt <= other.freeAt + MINUTES_EPSILON &&
      one.breakBy >= Math.min(other.breakBy, this.lastBack) - MINUTES_EPSILON &&
      one.against <= other.against
    );
  }

  private goHome(first: number): boolean {
    const { vehicle } = this;
    let leastAgainst = Infinity;
    this.best = undefined;
    for (let index = first; index < this.used; index++) {
      const label = this.labels[index];
      const arrival = label.freeAt + this.driveMin[2 * this.count];
      const breaks =
        arrival > label.breakBy ? breaksNeeded(vehicle, arrival - label.breakBy + vehicle.breakAfterMin) : 0;
      const backAt = arrival + breaks * vehicle.breakMin;
      const against = this.isChoosy ? label.against + breaks * (AGAINST_BREAK + AGAINST_BREAK_AT_AN_END) : 0;
      if (
        this.isLate(backAt) ||
        against > leastAgainst ||
        (against === leastAgainst && backAt >= this.backAt)
      )
        continue;
      leastAgainst = against;
      this.best = label;
      this.backAt = backAt;
      this.homeBreaks = breaks;
    }
    return this.best !== undefined;
  }
}
