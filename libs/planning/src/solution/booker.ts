import { Bookings, visitAt } from '../evaluate/bookings.js';
import { Scheduler } from '../evaluate/scheduler.js';
import { COST_EPSILON, MINUTES_EPSILON } from '../model/amounts.js';
import type { ShiftTimes } from '../model/draft.js';
import type { Problem } from '../problem/problem.js';
import { clear, isSameShift, type Tour } from './tour.js';
import type { Trial } from './trial.js';

/** The most shifts that one trial may push off their bays, and the delays at which it looks for the fewest. */
const MAX_PUSHED = 5;
const DELAYS_MIN = [0, 7, 19, 41, 83];

export interface Terms {
  /** The most that the new times may add to the cost. */
  surcharge?: number;
  /** Whether other shifts may be booked again, to make room at a bay. */
  pushes?: boolean;
}

/** Gives the tours of a trial their times, all or none. */
export class Booker {
  /** Stops looked at in the search for shifts to push. */
  looks = 0;
  private readonly bookings: Bookings;
  /** The places in the trial of the tours to book, in order. */
  private readonly queue: number[] = [];
  private bayless: Scheduler | undefined;

  constructor(
    private readonly problem: Problem,
    private readonly scheduler: Scheduler,
    private readonly tours: readonly Tour[],
    private readonly trial: Trial,
  ) {
    this.bookings = scheduler.bookings;
  }

  rebook({ surcharge = Infinity, pushes = false }: Terms): boolean {
    const { queue, bookings } = this;
    const { changed, before } = this.trial;
    clear(queue);
    for (let index = 0; index < changed.length; index++) {
      if (before[index].times && isSameShift(changed[index], before[index])) {
        changed[index].setTimes(before[index].times);
        surcharge -= changed[index].surcharge;
      } else queue.push(index);
    }
    // The fullest go first: they have the least choice.
    if (queue.length > 1) queue.sort((a, b) => changed[b].workMin - changed[a].workMin);
    for (const index of queue) {
      if (before[index].times) bookings.release(before[index].trips, before[index].times);
      changed[index].setTimes(undefined);
    }
    const mostQueued = pushes && this.problem.hasBays ? queue.length + MAX_PUSHED : 0;
    for (let done = 0; done < queue.length && surcharge >= -COST_EPSILON; done++) {
      const tour = changed[queue[done]];
      if (tour.trips.length === 0) continue;
      let times = this.scheduler.find(tour.vehicle, tour.trips);
      if (!times && queue.length < mostQueued) {
        const pushed = this.makeRoom(tour, mostQueued - queue.length);
        times = pushed?.times;
        surcharge += pushed?.surcharge ?? 0;
      }
      if (!times) return this.undo();
      tour.setTimes(times);
      bookings.book(tour.trips, times);
      surcharge -= tour.surcharge;
    }
    return surcharge >= -COST_EPSILON || this.undo();
  }

  private undo(): false {
    const { changed, before } = this.trial;
    const moved = new Set(this.queue);
    for (const index of moved) {
      const tour = changed[index];
      if (tour.times) this.bookings.release(tour.trips, tour.times);
      tour.setTimes(undefined);
    }
    for (const index of moved)
      if (before[index].times) this.bookings.book(before[index].trips, before[index].times);
    return false;
  }

  /** Finds the tour times that are in the way of few others, and puts those back in the queue. */
  private makeRoom(tour: Tour, most: number): { times: ShiftTimes; surcharge: number } | undefined {
    const { problem, bookings } = this;
    const bayless = (this.bayless ??= new Scheduler(problem, new Bookings(problem, { bays: false })));
    const clashesOf = ({ stops }: ShiftTimes): number[] =>
      [...stops.keys()].filter((stop) => !bookings.isFree(visitAt(problem, tour.trips, stop), stops[stop]));
    const first = bayless.find(tour.vehicle, tour.trips);
    if (!first) return undefined;
    const [{ times, clashes }] = DELAYS_MIN.flatMap(
      (delay) => bayless.find(tour.vehicle, tour.trips, first.leaveAt + delay) ?? [],
    )
      .concat(first)
      .map((times) => ({ times, clashes: clashesOf(times) }))
      .sort((a, b) => a.clashes.length - b.clashes.length);
    if (clashes.length > 2 * most) return undefined;
    let surcharge = 0;
    for (const stop of clashes) {
      const visit = visitAt(problem, tour.trips, stop);
      while (!bookings.isFree(visit, times.stops[stop])) {
        const other = this.holderOf(visit.point, times.stops[stop], times.stops[stop] + visit.minutes);
        if (!other || most-- === 0) return undefined;
        this.queue.push(this.trial.remember(other));
        bookings.release(other.trips, other.times!);
        surcharge += other.surcharge;
        other.setTimes(undefined);
      }
    }
    return { times, surcharge };
  }

  /** Of the tours that have a bay at the point then, the one with the most time to spare. */
  private holderOf(point: number, from: number, to: number): Tour | undefined {
    const spareMin = ({ vehicle, workMin }: Tour): number => vehicle.workLimit - workMin;
    let holder: Tour | undefined;
    for (const tour of this.tours) {
      const { times, trips } = tour;
      if (!times || (holder && spareMin(tour) <= spareMin(holder))) continue;
      for (let stop = 0; stop < times.stops.length && times.stops[stop] < to - MINUTES_EPSILON; stop++) {
        const visit = visitAt(this.problem, trips, stop);
        if (visit.point === point && times.stops[stop] + visit.minutes > from + MINUTES_EPSILON)
          holder = tour;
      }
      this.looks += trips.length;
    }
    return holder;
  }
}
