import { MINUTES_EPSILON } from './breaks.js';

/** Visits that start only at `first` plus a whole number of their own lengths. */
export interface Slots {
  first: number;
  minutes: number;
}

/** How many of a point's bays are taken, as a step function of time. */
export class Bays {
  /** `taken[step]` holds from `times[step]` to `times[step + 1]`. */
  private times: number[] = [-Infinity, Infinity];
  private taken: number[] = [0, 0];

  constructor(
    private readonly count: number,
    readonly slots?: Slots,
  ) {}

  /** When the last booking ends. */
  get freeFrom(): number {
    return this.times.at(-2)!;
  }

  /** The first time from `ready` on at which a bay stays free for `minutes`. */
  firstFree(ready: number, minutes: number): number {
    const { times, taken, count } = this;
    let start = this.aligned(ready);
    for (let step = this.stepAt(start); times[step] < start + minutes - MINUTES_EPSILON; step++) {
      if (taken[step] >= count && times[step + 1] > start + MINUTES_EPSILON)
        start = this.aligned(times[step + 1]);
    }
    return start;
  }

  /** The step function without its endless ends, so that it survives JSON. */
  get steps(): { times: number[]; taken: number[] } {
    return { times: this.times.slice(1, -1), taken: this.taken.slice(1, -1) };
  }

  set steps({ times, taken }) {
    this.times = [-Infinity, ...times, Infinity];
    this.taken = [0, ...taken, 0];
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

  private aligned(time: number): number {
    if (!this.slots) return time;
    const { first, minutes } = this.slots;
    return first + minutes * Math.max(0, Math.ceil((time - first - MINUTES_EPSILON) / minutes));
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

  private splitAt(time: number): number {
    const step = this.stepAt(time);
    if (this.times[step] === time) return step;
    this.times.splice(step + 1, 0, time);
    this.taken.splice(step + 1, 0, this.taken[step]);
    return step + 1;
  }

  private mergeAt(step: number): void {
    if (this.taken[step] !== this.taken[step - 1]) return;
    this.times.splice(step, 1);
    this.taken.splice(step, 1);
  }
}
