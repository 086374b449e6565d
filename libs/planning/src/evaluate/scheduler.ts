import { MINUTES_EPSILON } from '../model/amounts.js';
import type { ShiftTimes } from '../model/draft.js';
import type { Problem } from '../problem/problem.js';
import type { Vehicle } from '../problem/vehicles.js';
import { isAsExpected, nearExpected } from '../rules/changes.js';
import { type Visit, within } from '../rules/hours.js';
import { paysTime } from '../rules/pay.js';
import type { Bookings } from './bookings.js';
import { Drive } from './drive.js';
import { Evaluator } from './evaluator.js';

/** How much later than its first chance a truck may leave, only to wait less. */
const PATIENCE_MIN = 180;
/** The smallest delay that is worth another try, and the smallest saving. */
const STEP_MIN = 0.05;
const GAIN_MIN = 0.5;
/** Slots go on for ever, so on a day with no end nothing else would stop the tries. */
const MAX_TRIES = 400;
const TRIES_TO_SAVE_PAY = 6;
/** Where only breaks stand in the way, so many departures are tried across the windows. */
const SPREAD_TRIES = 6;
/** How much longer a shift may last for a break with no load, and how far apart departures are tried for one. */
const EMPTY_BREAK_WAIT_MIN = 15;
const EMPTY_BREAK_STEP_MIN = 2;
/** Up to this many hauls, every way to place the breaks is tried every time. */
const FEW_HAULS = 30;

/** The one place where a shift gets its times: under every rule, among the bookings. */
export class Scheduler {
  /** Whether a shift that the evaluator passes can still lack a timetable, or cost more. */
  readonly binds: boolean;
  private readonly drive: Drive;
  private readonly evaluator: Evaluator;
  private vehicle!: Vehicle;

  constructor(
    private readonly problem: Problem,
    readonly bookings: Bookings,
  ) {
    this.drive = new Drive(problem, bookings);
    this.evaluator = new Evaluator(problem);
    this.binds =
      problem.hasBays ||
      problem.day.points.some(({ closed }) => closed.length > 0) ||
      problem.vehicles.some(
        ({ breakAfterMin, dutyMin, shiftMin, expected }) => breakAfterMin < dutyMin + shiftMin || expected,
      );
  }

  /** Trips tried so far. */
  get tries(): number {
    return this.drive.tries;
  }

  /** The first times that keep the rules. Where time is paid, it looks a little further for shorter ones. */
  find(vehicle: Vehicle, trips: readonly number[], notBefore = 0): ShiftTimes | undefined {
    const first = this.findFirst(vehicle, trips, notBefore);
    return first && paysTime(vehicle) ? this.shorten(first, TRIES_TO_SAVE_PAY) : first;
  }

  /** The times that a driver would sign: early, with the least waiting, and with breaks where they do least harm. */
  findSensible(vehicle: Vehicle, trips: readonly number[], known?: ShiftTimes): ShiftTimes | undefined {
    const { drive } = this;
    const first = this.findFirst(vehicle, trips, 0);
    drive.isThorough = true;
    const shortest = first && this.shorten(first, MAX_TRIES);
    const isShorter = shortest && (!known || lengthOf(shortest) <= lengthOf(known) + MINUTES_EPSILON);
    const times = isShorter ? shortest : known;
    if (!first || !times || vehicle.breakMin === 0) return times;
    drive.isChoosy = true;
    const lastBack = paysTime(vehicle) ? times.backAt : this.lastBack(times.leaveAt, vehicle.shiftMin);
    const liked = drive.run(times.leaveAt, lastBack) ? this.tightened() : times;
    const rested = this.restingEmpty(liked, first.leaveAt);
    drive.isChoosy = false;
    return rested;
  }

  /** The times with this departure and these stops, if they keep the rules. */
  confirm(
    vehicle: Vehicle,
    trips: readonly number[],
    { leaveAt, stops }: Pick<ShiftTimes, 'leaveAt' | 'stops'>,
  ): ShiftTimes | undefined {
    return this.driveFrom(vehicle, trips, leaveAt, (visit, stop) => within(visit, stops[stop], stops[stop]));
  }

  /** The times with this departure, where `held` may change when each stop can start. */
  driveFrom(
    vehicle: Vehicle,
    trips: readonly number[],
    leaveAt: number,
    held: (visit: Visit, stop: number) => Visit,
  ): ShiftTimes | undefined {
    const { drive } = this;
    const start = vehicle.underWay ? vehicle.start : leaveAt;
    this.vehicle = vehicle;
    if (start < vehicle.start - MINUTES_EPSILON || !drive.layOut(vehicle, trips, held)) return undefined;
    drive.isThorough = drive.isChoosy = true;
    const fits = drive.run(start, this.lastBack(start, vehicle.shiftMin));
    drive.isChoosy = false;
    return fits ? drive.times() : undefined;
  }

  private findFirst(vehicle: Vehicle, trips: readonly number[], notBefore: number): ShiftTimes | undefined {
    const { drive, evaluator, problem } = this;
    const fault = evaluator.check(vehicle, trips);
    if (fault === 'shift' || fault === 'hours' || evaluator.workMin === Infinity) return undefined;
    this.vehicle = vehicle;
    const { leaveFrom, leaveBy, span } = evaluator;
    const isTight = leaveBy - leaveFrom < 2 * vehicle.breakMin || span > evaluator.workMin + MINUTES_EPSILON;
    drive.isThorough = vehicle.breakMin > 0 && (isTight || problem.hauls.length <= FEW_HAULS);
    const asExpected = vehicle.expected !== undefined && isAsExpected(vehicle.expected, problem.hauls, trips);
    for (const held of asExpected ? [nearExpected(vehicle.expected!), undefined] : [undefined]) {
      if (!drive.layOut(vehicle, trips, held)) return undefined;
      const first = vehicle.underWay
        ? vehicle.start
        : Math.max(vehicle.start, notBefore, leaveFrom + span - vehicle.shiftMin);
      if (this.scan(first, vehicle.shiftMin, MAX_TRIES, STEP_MIN)) return this.tightened();
      if (!drive.isThorough || vehicle.underWay) continue;
      // A truck that leaves too early may wait so long that it needs one break more.
      const last = Math.min(leaveBy, leaveFrom + vehicle.shiftMin);
      for (let each = 1; each <= SPREAD_TRIES + 1; each++) {
        const leaveAt =
          each > SPREAD_TRIES ? Math.max(first, leaveFrom) : first + ((last - first) * each) / SPREAD_TRIES;
        if (leaveAt > first && this.scan(leaveAt, vehicle.shiftMin, SPREAD_TRIES, STEP_MIN))
          return this.tightened();
      }
    }
    return undefined;
  }

  /** Tries ever later departures. Each failure tells how much later the next hope is. */
  private scan(leaveAt: number, length: number, tries: number, step: number, leaveBy = Infinity): boolean {
    const { drive, vehicle, evaluator } = this;
    const last = Math.min(leaveBy, evaluator.leaveBy, vehicle.end - evaluator.minutes) + MINUTES_EPSILON;
    for (; tries > 0 && leaveAt <= last; tries--) {
      if (drive.run(leaveAt, this.lastBack(leaveAt, length))) return true;
      if (drive.excess === Infinity || leaveAt + length >= vehicle.end) break;
      leaveAt += Math.max(step, drive.excess);
    }
    return false;
  }

  private lastBack(leaveAt: number, length: number): number {
    return Math.min(this.vehicle.end, leaveAt + length);
  }

  /** The times of the last run, leaving as late as is back no later. */
  private tightened(): ShiftTimes {
    const { drive, vehicle, evaluator } = this;
    let times = drive.times();
    // Once it leaves later, it may need a break less, and can leave later again.
    while (!vehicle.underWay && lengthOf(times) > evaluator.minutes + MINUTES_EPSILON) {
      const leaveAt = drive.latestDeparture();
      if (leaveAt < times.leaveAt + STEP_MIN / 10 || !drive.run(leaveAt, times.backAt)) break;
      times = drive.times();
    }
    return times;
  }

  /** Bays may be free for an empty break only at another hour. Such times may wait a little longer, if that is not paid. */
  private restingEmpty(times: ShiftTimes, firstLeaveAt: number): ShiftTimes {
    const { drive, vehicle, evaluator } = this;
    if (!this.problem.hasBays || vehicle.underWay || vehicle.expected || loadedBreaksOf(times) === 0)
      return times;
    const length = Math.min(
      vehicle.shiftMin,
      lengthOf(times) + (paysTime(vehicle) ? 0 : EMPTY_BREAK_WAIT_MIN),
    );
    const last = Math.min(times.leaveAt + PATIENCE_MIN, evaluator.leaveBy, vehicle.end - evaluator.minutes);
    const step = Math.max(EMPTY_BREAK_STEP_MIN, (last - firstLeaveAt) / MAX_TRIES);
    for (let leaveAt = firstLeaveAt; leaveAt <= last; leaveAt += step) {
      if (!drive.run(leaveAt, this.lastBack(leaveAt, length))) continue;
      const other = this.tightened();
      if (loadedBreaksOf(other) < loadedBreaksOf(times) && other.breaks.length <= times.breaks.length)
        return other;
    }
    return times;
  }

  private shorten(first: ShiftTimes, tries: number): ShiftTimes {
    const { evaluator, vehicle, drive } = this;
    let best = first;
    if (drive.isThorough && first.breaks.length > 0 && !vehicle.underWay) {
      // Leaving when no window calls for a wait can save a break.
      const leaveAt = Math.max(first.leaveAt, evaluator.leaveFrom);
      if (this.scan(leaveAt, lengthOf(first) - GAIN_MIN, 1, GAIN_MIN)) best = this.tightened();
    }
    while (!vehicle.underWay && lengthOf(best) > evaluator.minutes + GAIN_MIN) {
      if (
        !this.scan(
          best.leaveAt + GAIN_MIN,
          lengthOf(best) - GAIN_MIN,
          tries,
          GAIN_MIN,
          first.leaveAt + PATIENCE_MIN,
        )
      )
        break;
      best = this.tightened();
    }
    return best;
  }
}

const loadedBreaksOf = ({ stops, breaks }: ShiftTimes): number =>
  breaks.filter((at) => stops.findLastIndex((start) => start <= at) % 2 === 0).length;

export const lengthOf = ({ leaveAt, backAt }: ShiftTimes): number => backAt - leaveAt;
