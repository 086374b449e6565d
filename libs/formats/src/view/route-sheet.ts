import { minutesToClock, type Day } from '#contract/day/index';
import { tag, type Markup, type Tag } from './markup.js';
import { kmOf, sum, type Load, type Truck, type Turn } from './plan-view.js';
import { drawTable } from './tables.js';
import { amount, counted, duration, hours, percent, period, shortName, tonnes } from './wording.js';

export interface Pause {
  at: number;
  until: number;
  /** The number of the trip whose load is on board, if any is. */
  during?: number;
}

export type Step = (Load & { number: number }) | Pause;

export const isPause = (step: Step): step is Pause => 'until' in step;

/** Trips and breaks in the order in which they start. */
export function stepsOf({ shift, fleet, links }: Truck): Step[] {
  const trips = links.map((load, index) => ({ ...load, number: index + 1 }));
  const pauses = shift.breaks.map(({ at }) => ({
    at,
    until: at + fleet.breakMin,
    during: trips.find(({ loadAt, unloadAt }) => loadAt <= at && at < unloadAt)?.number,
  }));
  const startOf = (step: Step): number => (isPause(step) ? step.at : step.loadAt);
  return [...trips, ...pauses].sort((a, b) => startOf(a) - startOf(b));
}

/** The delivery window as it follows a name, if there is one. */
export function windowOf({ wanted }: Load): string {
  const window = wanted && hours(wanted.deliverFrom, wanted.deliverBy);
  return window ? ` (due ${window})` : '';
}

export function describeShift({ shift }: Truck): string {
  return [
    period(shift.leaveAt, shift.backAt),
    counted(shift.trips.length, 'trip'),
    tonnes(sum(shift.trips, (trip) => trip.tonnes)),
    `${amount(kmOf(shift))} km`,
    `utilization ${percent(shift.utilization ?? 0)}`,
    ...(shift.waitMin >= 1 ? [`waits ${duration(shift.waitMin)}`] : []),
  ].join(' · ');
}

/** A driver's day, a line for each trip. On paper it has `signed`, a column for the receiver. */
export function drawTrips(day: Day, truck: Truck, { signed = false } = {}): Tag {
  const { shift, fleet } = truck;
  const stop = (at: number, point: number, window = ''): Tag =>
    tag('td', tag('b', minutesToClock(at)), ` ${shortName(day.points[point])}`, window && tag('i', window));
  const aside = (kind: string, time: string, text: string): Tag =>
    tag(`tr.${kind}`, tag('td'), tag('td', { colspan: signed ? 6 : 5 }, tag('b', time), ` ${text}`));
  const line = (step: Step): Markup => {
    if (isPause(step)) {
      const when = step.during ? `, before unloading trip ${step.during}` : '';
      return aside('pause', period(step.at, step.until), `Break of ${duration(fleet.breakMin)}${when}`);
    }
    return tag(
      'tr',
      tag('td', String(step.number)),
      stop(step.loadAt, step.from),
      stop(step.unloadAt, step.to, windowOf(step)),
      tag('td', step.cargo.id),
      tag('td', amount(step.tonnes, 3)),
      tag('td', day.roads.km(step.from, step.to).toFixed(1)),
      signed && tag('td'),
    );
  };
  const depot = shortName(day.points[fleet.depot]);
  const titles = ['#', 'Load', 'Unload', 'Cargo', 't', 'km', ...(signed ? ['Received'] : [])];
  return tag(
    'table.table.trips',
    tag(
      'thead',
      tag(
        'tr',
        titles.map((title) => tag('th', title)),
      ),
    ),
    tag(
      'tbody',
      aside('yard', minutesToClock(shift.leaveAt), `Leave ${depot}`),
      stepsOf(truck).map(line),
      aside('yard', minutesToClock(shift.backAt), `Back at ${depot}`),
    ),
  );
}

export const describeTurn = ({ route }: Turn): string =>
  [
    route.kind === 'ring' ? `Ring of ${route.links.length} links` : 'Pendulum',
    `${tonnes(route.intensity ?? 0)} on each link`,
    `utilization ${percent(route.utilization)}`,
  ].join(' · ');

/** One turn of a route, on a day with no fleets. */
export function drawLinks(day: Day, { links }: Turn): Tag {
  const nameOf = (point: number): string => shortName(day.points[point]);
  const km = (from: number, to: number): string => {
    const length = day.roads.km(from, to);
    return length === Infinity ? 'no road' : amount(length, 1);
  };
  return drawTable(
    [
      { title: 'Load', cell: ({ from }) => nameOf(from) },
      { title: 'Unload', cell: ({ to }) => nameOf(to) },
      { title: 'Cargo', cell: ({ cargo }) => cargo.id },
      { title: 'Loaded km', cell: ({ from, to }) => km(from, to), numeric: true },
      { title: 'Then empty km', cell: ({ to, next }) => km(to, next), numeric: true },
    ],
    links.map((link, index) => ({ ...link, next: links[(index + 1) % links.length].from })),
  );
}
