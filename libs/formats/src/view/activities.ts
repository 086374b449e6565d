import type { Day } from '#contract/day/index';
import type { LegKind, Truck } from './plan-view.js';

export type ActivityKind = LegKind | 'load' | 'unload' | 'wait' | 'break';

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

/**
 * A shift minute by minute. A plan gives only when work and breaks start,
 * so a truck is taken to drive as soon as it is free and to wait at the gate.
 */
export function activitiesOf(day: Day, { shift, fleet, links }: Truck): Activity[] {
  const activities: Activity[] = [];
  const breaks = shift.breaks.map(({ at }) => at).sort((a, b) => a - b);
  let [place, now] = [fleet.depot, shift.leaveAt];

  const spend = (kind: ActivityKind, end: number): void => {
    if (end - now > SLIVER_MIN) activities.push({ kind, start: now, end, point: place });
    now = Math.max(now, end);
  };
  const travel = (kind: LegKind, to: number, dueAt: number): void => {
    let toDrive = day.roads.minutes(place, to, fleet.speedKmh);
    place = to;
    const goOnUntil = (time: number): void => {
      const driven = Math.max(0, Math.min(toDrive, time - now));
      toDrive -= driven;
      spend(kind, now + driven);
      spend('wait', time);
    };
    while (breaks[0] + fleet.breakMin <= dueAt + SLIVER_MIN) {
      goOnUntil(breaks.shift()!);
      spend('break', now + fleet.breakMin);
    }
    goOnUntil(dueAt);
  };

  links.forEach(({ from, to, cargo, loadAt, unloadAt }, index) => {
    travel(index === 0 ? 'zero' : 'empty', from, loadAt);
    spend('load', loadAt + cargo.loadMin);
    travel('loaded', to, unloadAt);
    spend('unload', unloadAt + cargo.unloadMin);
  });
  travel('zero', fleet.depot, shift.backAt);
  return activities;
}
