import type { ShiftTimes } from '../model/draft.js';
import type { Problem } from '../problem/problem.js';
import type { Visit } from '../rules/hours.js';
import { Calendar, type Steps } from './calendar.js';
import { slotsOfCrowdedPoints } from './slots.js';

/** The calendars of some points. It survives JSON. */
export type Booked = (Steps & { point: number })[];

/** When each point is free: its closures, and the bays that shifts have booked. */
export class Bookings {
  /** By point. One with no limit on bays and no closure has none. */
  private readonly calendars: (Calendar | undefined)[];
  private readonly takesBays: boolean;

  /** With `bays` off, only closures are in a shift's way. */
  constructor(
    private readonly problem: Problem,
    { bays = true } = {},
  ) {
    this.takesBays = bays && problem.hasBays;
    const slots = this.takesBays ? slotsOfCrowdedPoints(problem) : undefined;
    this.calendars = problem.day.points.map((point, index) => {
      const count = this.takesBays ? point.bays : Infinity;
      if (count === Infinity && point.closed.length === 0) return undefined;
      const calendar = new Calendar(count, slots?.get(index));
      for (const { from, to } of point.closed) calendar.close(from, to);
      return calendar;
    });
    for (const { point, from, to } of problem.heldBays) this.hold(point, from, to, 1);
  }

  firstStart({ point, minutes, earliest }: Visit, arrival: number): number {
    const ready = arrival > earliest ? arrival : earliest;
    const calendar = this.calendars[point];
    return calendar ? calendar.firstFree(ready, minutes) : ready;
  }

  lastStart({ point, minutes, latest }: Visit, by: number): number {
    const due = by < latest ? by : latest;
    const calendar = this.calendars[point];
    return calendar ? calendar.lastFree(due, minutes) : due;
  }

  isFree({ point, minutes }: Visit, start: number): boolean {
    return this.calendars[point]?.isFree(start, minutes) ?? true;
  }

  /** Whether the shift could be booked at these times. */
  hasRoomFor(trips: readonly number[], { stops }: ShiftTimes): boolean {
    return stops.every((start, stop) => this.isFree(visitAt(this.problem, trips, stop), start));
  }

  book(trips: readonly number[], times: ShiftTimes): void {
    this.take(trips, times, 1);
  }

  release(trips: readonly number[], times: ShiftTimes): void {
    this.take(trips, times, -1);
  }

  hold(point: number, from: number, to: number, bays: number): void {
    this.calendars[point]?.take(from, to, bays);
  }

  save(points: Iterable<number>): Booked {
    return [...points].flatMap((point) =>
      this.calendars[point] ? { point, ...this.calendars[point].steps } : [],
    );
  }

  restore(booked: Booked): this {
    for (const steps of booked) this.calendars[steps.point]!.steps = steps;
    return this;
  }

  private take(trips: readonly number[], { stops }: ShiftTimes, bays: number): void {
    if (!this.takesBays) return;
    for (let stop = 0; stop < stops.length; stop++) {
      const { point, minutes } = visitAt(this.problem, trips, stop);
      this.calendars[point]?.take(stops[stop], stops[stop] + minutes, bays);
    }
  }
}

export const visitAt = ({ visits }: Problem, trips: readonly number[], stop: number): Visit =>
  visits[2 * trips[stop >> 1] + (stop & 1)];
