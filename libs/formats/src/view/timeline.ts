import { minutesToClock, type Day } from '#contract/day/index';
import type { Activity, ActivityKind, Period } from './activities.js';
import { short, tag, type Tag } from './markup.js';
import { groupBy, type Truck } from './plan-view.js';

export const ACTIVITY_NAMES: Record<ActivityKind, string> = {
  loaded: 'Loaded',
  empty: 'Empty run',
  zero: 'Zero run',
  load: 'Loading',
  unload: 'Unloading',
  wait: 'Waiting',
  break: 'Break',
  wash: 'Washing',
  closed: 'Closed',
  driven: 'Before the replan',
};

/** Loading stands above the line and unloading below it, so that no colour is needed to tell them apart. */
const RISE: Partial<Record<ActivityKind, number>> = { load: -2, unload: 2 };
const MOST_TICKS = 12;

/** The whole hours that cover every shift. */
export function spanOf(trucks: readonly Truck[]): Period {
  const first = trucks.reduce((least, { shift }) => Math.min(least, shift.leaveAt), Infinity);
  const last = trucks.reduce((most, { shift }) => Math.max(most, shift.backAt), 0);
  const start = Math.floor(Math.min(first, last) / 60) * 60;
  return { start, end: Math.max(start + 60, Math.ceil(last / 60) * 60) };
}

function ticksOf({ start, end }: Period): number[] {
  const step = Math.ceil((end - start) / 60 / MOST_TICKS) * 60;
  return Array.from({ length: Math.ceil((end - start) / step) }, (_, index) => start + index * step);
}

export function drawAxis(span: Period): Tag {
  const label = (tick: number): Tag =>
    tag(
      'text',
      { x: `${short(((tick - span.start) / (span.end - span.start)) * 100)}%`, y: 14 },
      minutesToClock(tick),
    );
  return tag('svg.axis', { 'aria-hidden': 'true' }, ticksOf(span).map(label));
}

/** One row of a timeline. It is drawn in minutes, and stretches to whatever width it is given. */
export function drawBar(activities: readonly Activity[], span: Period): Tag {
  const hourLines = ticksOf(span).map((tick) => `M${tick} -14v28`);
  return stretched(span, tag('path.hour', { d: hourLines.join('') }), strokesOf(activities));
}

/** Waiting, breaks and the like count only where a truck has them, and closures where a day is given that has any. */
export function activityKindsOf(trucks: readonly Truck[], day?: Day): ActivityKind[] {
  const has: Partial<Record<ActivityKind, boolean>> = {
    wait: trucks.some(({ shift }) => shift.waitMin > 0),
    break: trucks.some(({ shift }) => shift.breaks.length > 0),
    wash: trucks.some(({ shift }) => shift.washes?.length),
    closed: day?.points.some(({ closed }) => closed.length > 0) ?? false,
    driven: trucks.some(({ shift }) => shift.resume ?? shift.out),
  };
  return (Object.keys(ACTIVITY_NAMES) as ActivityKind[]).filter((kind) => has[kind] ?? true);
}

export function drawTimelineLegend(kinds: ActivityKind[]): Tag {
  const sample = { start: 0, end: 10 };
  return tag(
    'ul.legend',
    kinds.map((kind) =>
      tag('li', stretched(sample, strokesOf([{ kind, point: 0, ...sample }])), ACTIVITY_NAMES[kind]),
    ),
  );
}

function stretched({ start, end }: Period, ...content: (Tag | Tag[])[]): Tag {
  const viewBox = `${start} -14 ${end - start} 28`;
  return tag('svg.bar', { viewBox, preserveAspectRatio: 'none', 'aria-hidden': 'true' }, ...content);
}

function strokesOf(activities: readonly Activity[]): Tag[] {
  return [...groupBy(activities, ({ kind }) => kind)].map(([kind, periods]) => {
    // The gap keeps one truck's visit apart from the next; work that takes no time still shows.
    const length = ({ start, end }: Period): number => Math.max(0.4, end - start - 0.4);
    const strokes = periods.map(
      (period) => `M${short(period.start)} ${RISE[kind] ?? 0}h${short(length(period))}`,
    );
    return tag(`path.${kind}`, { d: strokes.join('') });
  });
}
