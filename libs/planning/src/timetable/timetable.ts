import type { Fleet } from '#contract';
import type { ShiftTimes } from '../model/draft.js';
import type { Network } from '../shifts/network.js';
import { Bays, type Slots } from './bays.js';
import { breaksNeeded, MINUTES_EPSILON } from './breaks.js';
import { slotsOfCrowdedPoints } from './slots.js';
import { type Visit, visitsOf } from './visits.js';

/** How much later than its first chance a truck may leave, only to wait less. */
const PATIENCE_MIN = 180;
/** The smallest delay, and the smallest saving, that is worth another try. */
const STEP_MIN = 0.05;
const TRIES_BETWEEN_LOOKS = 256;
const FITS = 0;
const HOPELESS = Infinity;

/** Rule 7: the bookings at every point with bays, and the times at which one more shift can be driven. */
export class Timetable {
  /** By point. */
  readonly bays: (Bays | undefined)[];
  readonly visits: Visit[];
  /** Whether a shift within its work limit can still lack a timetable. */
  readonly binds: boolean;
  /** Whether shifts can be in each other's way. */
  readonly hasBays: boolean;

  // The shift at hand, stop by stop. The last stop is the depot.
  private readonly stops: Visit[] = [];
  private readonly driveMin: number[] = [];
  private readonly workLeft: number[] = [];
  private readonly starts: number[] = [];
  private readonly breaks: number[] = [];
  private stopCount = 0;
  private readonly returns: Visit[];

  /** `slots` is given where the network is only a part of the day. */
  constructor(
    private readonly network: Network,
    slots?: ReadonlyMap<number, Slots>,
  ) {
    const { points, fleets } = network.day;
    this.visits = visitsOf(network);
    const slotsAt = slots ?? slotsOfCrowdedPoints(network, this.visits);
    this.bays = points.map(({ bays }, point) =>
      bays < Infinity ? new Bays(bays, slotsAt.get(point)) : undefined,
    );
    this.returns = fleets.map(({ depot, end }) => ({ point: depot, minutes: 0, earliest: 0, latest: end }));
    this.hasBays = this.visits.some(({ point, minutes }) => minutes > 0 && this.bays[point]);
    this.binds =
      this.hasBays ||
      this.visits.some(({ earliest, latest }) => earliest > 0 || latest < Infinity) ||
      fleets.some(({ breakAfterMin, shiftMin }) => breakAfterMin < shiftMin);
  }

  /** Times for the shift, with its departure staggered so that it waits least. */
  find(fleet: number, trips: readonly number[]): ShiftTimes | undefined {
    const rules = this.network.day.fleets[fleet];
    let best = this.findEarliest(fleet, trips);
    if (!best) return undefined;
    // Leaving later by no more than it would wait delays nothing.
    const lastLeave = Math.max(best.leaveAt + PATIENCE_MIN, best.backAt - this.workLeft[0]);
    for (;;) {
      const better = this.scan(rules, best.leaveAt, lastLeave, best.backAt - best.leaveAt - STEP_MIN);
      if (!better) return best;
      best = better;
    }
  }

  /** The first times that keep the rules, whatever the waiting. */
  findEarliest(fleet: number, trips: readonly number[]): ShiftTimes | undefined {
    const rules = this.network.day.fleets[fleet];
    this.layOut(fleet, trips);
    return this.workLeft[0] < Infinity ? this.scan(rules, rules.start, Infinity, rules.shiftMin) : undefined;
  }

  book(trips: readonly number[], times: ShiftTimes): void {
    this.take(trips, times, 1);
  }

  release(trips: readonly number[], times: ShiftTimes): void {
    this.take(trips, times, -1);
  }

  private take(trips: readonly number[], { stops }: ShiftTimes, bays: number): void {
    if (!this.hasBays) return;
    for (let stop = 0; stop < stops.length; stop++) {
      const { point, minutes } = this.visits[2 * trips[stop >> 1] + (stop & 1)];
      this.bays[point]?.take(stops[stop], stops[stop] + minutes, bays);
    }
  }

  private layOut(fleet: number, trips: readonly number[]): void {
    const { network, stops, driveMin, workLeft, visits } = this;
    const { home, gapMin, tripMin } = network.trucks[fleet];
    let count = 0;
    let node = home;
    for (const haul of trips) {
      stops[count] = visits[2 * haul];
      driveMin[count++] = gapMin[network.gap(node, haul)];
      stops[count] = visits[2 * haul + 1];
      driveMin[count++] = tripMin[haul] - visits[2 * haul].minutes - visits[2 * haul + 1].minutes;
      node = haul;
    }
    stops[count] = this.returns[fleet];
    driveMin[count++] = gapMin[network.gap(node, home)];
    this.stopCount = count;
    while (workLeft.length <= count) workLeft.push(0);
    workLeft[count] = 0;
    for (let stop = count - 1; stop >= 0; stop--) {
      workLeft[stop] = driveMin[stop] + stops[stop].minutes + workLeft[stop + 1];
    }
  }

  /** Tries ever later departures. Each failure tells how much later the next hope is. */
  private scan(
    fleet: Fleet,
    firstLeave: number,
    lastLeave: number,
    maxLength: number,
  ): ShiftTimes | undefined {
    for (let leaveAt = firstLeave, tries = 1; leaveAt <= lastLeave; tries++) {
      const delay = this.drive(fleet, leaveAt, maxLength);
      if (delay === HOPELESS) break;
      if (delay === FITS) {
        const last = this.stopCount - 1;
        return {
          leaveAt,
          backAt: this.starts[last],
          stops: this.starts.slice(0, last),
          breaks: [...this.breaks],
        };
      }
      // Slots go on for ever, so on a day with no end nothing else would stop the tries.
      if (tries % TRIES_BETWEEN_LOOKS === 0 && leaveAt > this.lastChange()) break;
      leaveAt += delay;
    }
    return undefined;
  }

  /** From when on no opening and no booking lies ahead of the shift at hand. */
  private lastChange(): number {
    return this.stops
      .slice(0, this.stopCount)
      .reduce((last, { point, earliest }) => Math.max(last, earliest, this.bays[point]?.freeFrom ?? 0), 0);
  }

  /** Drives the shift at hand, starting each stop as soon as it may. Gives `FITS`, `HOPELESS` or a delay. */
  private drive(fleet: Fleet, leaveAt: number, maxLength: number): number {
    const { stops, driveMin, workLeft, starts } = this;
    const { breakMin, breakAfterMin } = fleet;
    this.breaks.length = 0;
    let free = leaveAt;
    let restedAt = leaveAt;
    let firstWait = 0;
    for (let stop = 0; stop < this.stopCount; stop++) {
      const visit = stops[stop];
      const arrival = free + driveMin[stop];
      let start = this.firstStart(visit, arrival);
      const waits = start > arrival + MINUTES_EPSILON;
      // A wait before the first stop is better spent at the depot.
      if (waits && stop === 0) return start - arrival;
      if (waits && firstWait === 0) firstWait = start - arrival;
      const ahead = visit.minutes + workLeft[stop + 1];
      const breakDue = start + visit.minutes > restedAt + breakAfterMin + MINUTES_EPSILON;
      // A wait is a good time for a break that has to come anyway.
      const breakHandy =
        waits &&
        arrival + breakMin <= visit.latest &&
        breaksNeeded(fleet, ahead) < breaksNeeded(fleet, start + ahead - restedAt);
      if (breakDue || breakHandy) {
        if (visit.minutes > breakAfterMin) return HOPELESS;
        start = this.restBefore(fleet, visit, arrival, restedAt);
        restedAt = this.breaks[this.breaks.length - 1] + breakMin;
        firstWait ||= Math.max(0, start - arrival - breakMin * this.breaks.length);
      }
      if (start > visit.latest + MINUTES_EPSILON) {
        // Leaving later brings no stop forward, unless it saves a break that only waiting called for.
        const couldBeInTime = leaveAt + workLeft[0] - ahead <= visit.latest;
        return couldBeInTime && this.breaks.length > 0 && firstWait > MINUTES_EPSILON
          ? Math.max(STEP_MIN, firstWait)
          : HOPELESS;
      }
      const backAt = start + ahead + breakMin * breaksNeeded(fleet, start + ahead - restedAt);
      const excess = backAt - leaveAt - maxLength;
      if (excess > MINUTES_EPSILON) {
        const idle = start - leaveAt - (workLeft[0] - ahead) - breakMin * this.breaks.length;
        return firstWait > MINUTES_EPSILON
          ? Math.max(STEP_MIN, Math.min(excess, Math.max(idle, firstWait)))
          : HOPELESS;
      }
      starts[stop] = start;
      free = start + visit.minutes;
    }
    return FITS;
  }

  /** Puts the fewest breaks, each as late as it may be, on the way to a visit. Gives the visit's start. */
  private restBefore(
    { breakMin, breakAfterMin }: Fleet,
    visit: Visit,
    arrival: number,
    restedAt: number,
  ): number {
    const cycle = breakAfterMin + breakMin;
    for (let count = 1; ; count++) {
      const start = this.firstStart(visit, arrival + count * breakMin);
      if (start + visit.minutes > restedAt + count * cycle + breakAfterMin + MINUTES_EPSILON) continue;
      for (let index = 0; index < count; index++) {
        this.breaks.push(
          Math.min(restedAt + breakAfterMin + index * cycle, start - (count - index) * breakMin),
        );
      }
      return start;
    }
  }

  private firstStart({ point, minutes, earliest }: Visit, arrival: number): number {
    const ready = Math.max(arrival, earliest);
    const bays = this.bays[point];
    return bays && minutes > 0 ? bays.firstFree(ready, minutes) : ready;
  }
}
