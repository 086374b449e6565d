import type { Day } from '#contract/day/index';
import type { LegKind, Truck } from './plan-view.js';

export type ActivityKind = LegKind | 'load' | 'unload' | 'wait' | 'break' | 'wash' | 'closed' | 'driven';

export interface Period {
  start: number;
  end: number;
}

export interface Activity extends Period {
  kind: ActivityKind;
  /** Where the truck is, or is bound for. */
  point: number;
}

/** Plans round their times, which leaves slivers that are no real wait. */
const SLIVER_MIN = 0.02;

/** Breaks and washes in the order in which they start. A replan's shift keeps the breaks that it has taken. */
export function pausesOf({ shift, fleet }: Truck): (Period & { kind: 'break' | 'wash' })[] {
  return [
    ...shift.breaks.map(({ at }) => ({ kind: 'break' as const, start: at, end: at + fleet.breakMin })),
    ...(shift.washes ?? []).map(({ at, minutes }) => ({
      kind: 'wash' as const,
      start: at,
      end: at + minutes,
    })),
  ].sort((a, b) => a.start - b.start);
}

/** When a point is shut in the course of its day. */
export const closuresOf = (day: Day, point: number): Activity[] =>
  day.points[point].closed.map(({ from, to }) => ({ kind: 'closed', start: from, end: to, point }));

/**
 * A shift minute by minute. A plan gives only when work, washes and breaks start,
 * so a truck is taken to drive as soon as it is free and to wait at the gate.
 */
export function activitiesOf(day: Day, truck: Truck): Activity[] {
  const { shift, fleet, links, start } = truck;
  const activities: Activity[] = [];
  const pauses = pausesOf(truck).filter((pause) => pause.start >= start.at - SLIVER_MIN);
  let [place, now] = [start.point, shift.leaveAt];

  const spend = (kind: ActivityKind, end: number): void => {
    if (end - now > SLIVER_MIN) activities.push({ kind, start: now, end, point: place });
    now = Math.max(now, end);
  };
  const waitUntil = (time: number): void => {
    for (const { from, to } of day.points[place].closed.filter(({ from }) => from < time)) {
      spend('wait', from);
      spend('closed', Math.min(to, time));
    }
    spend('wait', time);
  };
  const travel = (kind: LegKind, to: number, dueAt: number): void => {
    let toDrive = day.roads.minutes(place, to, fleet.speedKmh);
    place = to;
    const goOnUntil = (time: number): void => {
      const driven = Math.max(0, Math.min(toDrive, time - now));
      toDrive -= driven;
      spend(kind, now + driven);
      waitUntil(time);
    };
    while (pauses.length > 0 && pauses[0].end <= dueAt + SLIVER_MIN) {
      const pause = pauses.shift()!;
      goOnUntil(pause.start);
      spend(pause.kind, pause.end);
    }
    goOnUntil(dueAt);
  };

  spend('driven', truck.drives ? start.at : shift.backAt);
  if (!truck.drives) return activities;
  links.forEach(({ from, to, loadAt, loadMin, unloadAt, unloadMin }, index) => {
    travel(index === 0 && !shift.resume ? 'zero' : 'empty', from, loadAt);
    spend('load', loadAt + loadMin);
    travel('loaded', to, unloadAt);
    spend('unload', unloadAt + unloadMin);
  });
  travel('zero', fleet.endDepot, shift.backAt);
  return activities;
}
