import { minutesToClock, type Day } from '#contract/day/index';
import { pausesOf } from './activities.js';
import { tag, type Markup, type Tag } from './markup.js';
import { kmOf, sum, type Load, type Truck, type Turn } from './plan-view.js';
import { drawTable } from './tables.js';
import { amount, counted, duration, hours, nameAt, percent, period, shortName, tonnes } from './wording.js';

/** A line of a route sheet that is no trip. */
export interface Aside {
  kind: 'yard' | 'pause' | 'wash';
  at: number;
  until?: number;
  text: string;
}

export interface TripLine {
  kind: 'trip';
  /** Counts on from the driven trips. */
  number: number;
  isDriven: boolean;
  loadAt: number;
  from: string;
  unloadAt: number;
  to: string;
  /** The delivery window, if there is one. */
  due: string;
  cargo: string;
  tonnes: number;
  km?: number;
}

export type Line = Aside | TripLine;

export const TICK = '✓';

/** A driver's day from top to bottom, for every kind of route sheet. */
export function sheetLinesOf(day: Day, truck: Truck, name = shortName): Line[] {
  const { shift, fleet, start, links, driven } = truck;
  const place = (point: number): string => name(day.points[point]);
  const past = driven.map(({ from, to, ...trip }) => ({
    ...trip,
    from: nameAt(day, from, name),
    to: nameAt(day, to, name),
    due: '',
  }));
  const toCome = links.map((load) => ({
    ...load,
    from: place(load.from),
    to: place(load.to),
    due: dueOf(load),
    cargo: load.cargo.id,
    km: day.roads.km(load.from, load.to),
  }));
  const trips = [...past, ...toCome].map((trip, index): TripLine => ({
    ...trip,
    kind: 'trip',
    number: index + 1,
    isDriven: index < driven.length,
  }));
  const pauses = pausesOf(truck).map(({ kind, start: at, end: until }): Aside => {
    const next = trips.find(({ unloadAt }) => at < unloadAt);
    const length = duration(until - at);
    if (kind === 'wash')
      return {
        kind,
        at,
        until,
        text: `Wash out for ${length}${next ? `, before loading ${next.cargo}` : ''}`,
      };
    const when = next && next.loadAt <= at ? `, before unloading trip ${next.number}` : '';
    return { kind: 'pause', at, until, text: `Break of ${length}${when}` };
  });
  const yard = (at: number, text: string): Aside => ({ kind: 'yard', at, text });
  const inOrder = (isPast: boolean): Line[] => {
    const timeOf = (line: Line): number => (line.kind === 'trip' ? line.loadAt : line.at);
    const own = [
      ...trips.filter(({ isDriven }) => isDriven === isPast),
      ...pauses.filter(({ at }) => (at < start.at || !truck.drives) === isPast),
    ];
    return own.sort((a, b) => timeOf(a) - timeOf(b));
  };
  return [
    yard(shift.leaveAt, `Leave ${place(fleet.depot)}`),
    ...inOrder(true),
    ...(shift.resume && links.length > 0 ? [yard(start.at, `Go on from ${place(start.point)}`)] : []),
    ...inOrder(false),
    yard(shift.backAt, shift.out ? 'Out for the rest of the day' : `Back at ${place(fleet.endDepot)}`),
  ];
}

function dueOf({ wanted }: Load): string {
  if (!wanted) return '';
  // A paver takes a load at its minute, and not at any time in the window.
  return wanted.tonnesPerHour > 0 ? 'on time' : hours(wanted.deliverFrom, wanted.deliverBy);
}

/** The delivery window as it follows a name, if there is one. */
export const windowOf = ({ due }: TripLine): string => (due ? ` (due ${due})` : '');

export function describeShift({ shift, links, driven }: Truck): string {
  const past = driven.length > 0 ? [`${counted(driven.length, 'trip')} driven`] : [];
  const when = period(shift.leaveAt, shift.backAt);
  if (links.length === 0) return [when, ...past, shift.out ? 'out' : 'no trip to come'].join(' · ');
  return [
    when,
    ...past,
    counted(links.length, 'trip') + (shift.resume ? ' to come' : ''),
    tonnes(sum(links, (trip) => trip.tonnes)),
    `${amount(kmOf(shift))} km`,
    `utilization ${percent(shift.utilization ?? 0)}`,
    ...(shift.waitMin >= 1 ? [`waits ${duration(shift.waitMin)}`] : []),
  ].join(' · ');
}

/** A driver's day, a line for each trip. On paper it has `signed`, a column for the receiver. */
export function drawTrips(day: Day, truck: Truck, { signed = false } = {}): Tag {
  const stop = (at: number, place: string, window = ''): Tag =>
    tag('td', tag('b', minutesToClock(at)), ` ${place}`, window && tag('i', window));
  const row = (line: Line): Markup => {
    if (line.kind !== 'trip') {
      const time = line.until === undefined ? minutesToClock(line.at) : period(line.at, line.until);
      return tag(
        `tr.${line.kind}`,
        tag('td'),
        tag('td', { colspan: signed ? 6 : 5 }, tag('b', time), ` ${line.text}`),
      );
    }
    return tag(
      line.isDriven ? 'tr.done' : 'tr',
      tag('td', line.isDriven ? `${line.number} ${TICK}` : String(line.number)),
      stop(line.loadAt, line.from),
      stop(line.unloadAt, line.to, windowOf(line)),
      tag('td', line.cargo),
      tag('td', amount(line.tonnes, 3)),
      tag('td', line.km?.toFixed(1)),
      signed && tag('td'),
    );
  };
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
    tag('tbody', sheetLinesOf(day, truck).map(row)),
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
