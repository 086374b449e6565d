import { MINUTES_EPSILON } from '../model/amounts.js';

/** A closure counts as this many bookings: more than any point has bays. */
const CLOSED = 1e7;

/** Visits that start only at `first` plus a whole number of their own lengths. */
export interface Slots {
  first: number;
  minutes: number;
}

/** A calendar without its endless ends, so that it survives JSON. */
export interface Steps {
  times: number[];
  taken: number[];
}

/** How many of a point's bays are taken, as a step function of time. */
export class Calendar {
  /** `taken[step]` holds from `times[step]` to `times[step + 1]`. */
  private times: number[] = [-Infinity, Infinity];
  private taken: number[] = [0, 0];
  private readonly bays: number;

  constructor(
    bays: number,
    readonly slots?: Slots,
  ) {
    this.bays = Math.min(bays, CLOSED);
  }

  get steps(): Steps {
    return { times: this.times.slice(1, -1), taken: this.taken.slice(1, -1) };
  }

  set steps({ times, taken }: Steps) {
    this.times = [-Infinity, ...times, Infinity];
    this.taken = [0, ...taken, 0];
  }

  /** The first time from `ready` on at which a visit can start. One of no minutes takes no bay. */
  firstFree(ready: number, minutes: number): number {
    const { times, taken, slots } = this;
    const full = minutes > 0 ? this.bays : CLOSED;
    const grid = minutes > 0 ? slots : undefined;
    let start = grid ? slotFrom(grid, ready) : ready;
    for (let step = this.stepAt(start); times[step] < start + minutes - MINUTES_EPSILON; step++) {
      if (taken[step] >= full && times[step + 1] > start + MINUTES_EPSILON)
        start = grid ? slotFrom(grid, times[step + 1]) : times[step + 1];
    }
    return start;
  }

  /** The last time up to `due` at which a visit can start. */
  lastFree(due: number, minutes: number): number {
    const { times, taken, slots } = this;
    const full = minutes > 0 ? this.bays : CLOSED;
    const grid = minutes > 0 ? slots : undefined;
    let start = grid ? slotUpTo(grid, due) : due;
    for (
      let step = this.stepAt(start + minutes);
      step >= 0 && times[step + 1] > start + MINUTES_EPSILON;
      step--
    ) {
      if (taken[step] >= full && times[step] < start + minutes - MINUTES_EPSILON)
        start = grid ? slotUpTo(grid, times[step] - minutes) : times[step] - minutes;
    }
    return start;
  }

  /** On the grid or off it. */
  isFree(start: number, minutes: number): boolean {
    const { times, taken } = this;
    const full = minutes > 0 ? this.bays : CLOSED;
    for (let step = this.stepAt(start); times[step] < start + minutes - MINUTES_EPSILON; step++) {
      if (taken[step] >= full && times[step + 1] > start + MINUTES_EPSILON) return false;
    }
    return true;
  }

  close(from: number, to: number): void {
    this.take(from, to, CLOSED);
  }

  /** Takes `bays` from `start` to `end`. A negative number gives them back. */
  take(start: number, end: number, bays: number): void {
    if (end <= start) return;
    const first = this.splitAt(start);
    const afterLast = this.splitAt(end);
    for (let step = first; step < afterLast; step++) this.taken[step] += bays;
    this.mergeAt(afterLast);
    this.mergeAt(first);
  }

  private stepAt(time: number): number {
    const { times } = this;
    let low = 0;
    let high = times.length - 1;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (times[middle] <= time) low = middle;
      else high = middle;
    }
    return low;
  }

  // `splice` allocates an array on every call, which showed in profiles.
  private splitAt(time: number): number {
    const { times, taken } = this;
    const step = this.stepAt(time);
    if (times[step] === time) return step;
    for (let later = times.length; later > step; later--) {
      times[later] = times[later - 1];
      taken[later] = taken[later - 1];
    }
    times[step + 1] = time;
    return step + 1;
  }

  private mergeAt(step: number): void {
    const { times, taken } = this;
    if (taken[step] !== taken[step - 1]) return;
    for (let later = step + 1; later < times.length; later++) {
      times[later - 1] = times[later];
      taken[later - 1] = taken[later];
    }
    times.pop();
    taken.pop();
  }
}

const slotFrom = ({ first, minutes }: Slots, time: number): number =>
  first + minutes * Math.max(0, Math.ceil((time - first - MINUTES_EPSILON) / minutes));

const slotUpTo = ({ first, minutes }: Slots, time: number): number =>
  first + minutes * Math.floor((time - first + MINUTES_EPSILON) / minutes);
