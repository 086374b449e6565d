import type { Day, Warning } from '#contract';
import { greatCircleKm, minutesToClock as clock } from '#contract/day/index';
import { cached, groupBy, leastOf, mostOf } from '../model/amounts.js';
import type { Draft } from '../model/draft.js';
import type { Haul } from '../model/hauls.js';
import { type DayJob, jobsOf } from '../model/jobs.js';
import { counted, listed } from '../model/wording.js';

const DAY_MIN = 24 * 60;
const [NIGHT_FROM, NIGHT_TO] = [22 * 60, 5 * 60];
/** A fleet that starts this late, or a window that opens this late, asks for the night. */
const EVENING = 17 * 60;
/** A point this far from the middle of the others, and this many times as far as with its coordinates swapped. */
const FAR_KM = 200;
const FAR_RATIO = 5;
const MOST_WARNINGS = 10;

/** Input that is legal, but almost surely not what was meant. */
export const slipWarnings = (day: Day, flows: readonly Haul[], draft: Draft): Warning[] =>
  [swappedCoordinates(day), wrongNights(day), depotHours(day, draft), nightWork(day, flows, draft)].flatMap(
    (some) => some.slice(0, MOST_WARNINGS),
  );

const swapped = new WeakMap<Day, number[]>();

export const swappedPoints = (day: Day): number[] => cached(swapped, day, () => findSwapped(day));

function findSwapped({ points }: Day): number[] {
  const placed = points.filter(({ lat, lon }) => lat !== undefined && lon !== undefined);
  if (placed.length < 3) return [];
  const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];
  const middle = { lat: median(placed.map(({ lat }) => lat!)), lon: median(placed.map(({ lon }) => lon!)) };
  return [...points.keys()].filter((point) => {
    const { lat, lon } = points[point];
    const km = greatCircleKm(middle, points[point]) ?? 0;
    return (
      km > FAR_KM && Math.abs(lon!) <= 90 && km > FAR_RATIO * greatCircleKm(middle, { lat: lon, lon: lat })!
    );
  });
}

function swappedCoordinates(day: Day): Warning[] {
  const odd = swappedPoints(day);
  const others = day.points.filter((_, point) => !odd.includes(point));
  return odd.slice(0, MOST_WARNINGS).map((point) => {
    const { id, lat, lon } = day.points[point];
    const nearestTo = (place: { lat?: number; lon?: number }): number =>
      Math.round(leastOf(others, (other) => greatCircleKm(place, other) ?? Infinity));
    const message = `${id} lies ${nearestTo({ lat, lon })} km from the nearest other point, and ${nearestTo({ lat: lon, lon: lat })} km with its lat and lon swapped. Check whether it is at lat ${lon}, lon ${lat}.`;
    return { code: 'swapped-coordinates', message };
  });
}

/** Whether a window in the small hours is over before the fleets start, and would suit one of them a day later. */
export function isMeantForTonight({ fleets }: Day, { cargo, deliverFrom, deliverBy }: DayJob): boolean {
  if (deliverBy >= DAY_MIN / 2) return false;
  const carriers = fleets.filter(({ carries }) => carries[cargo]);
  const worksThen = ({ start, end, shiftMin }: Day['fleets'][number]): boolean =>
    (end < Infinity ? end : start + shiftMin) > deliverFrom + DAY_MIN ||
    (end === Infinity && deliverBy <= NIGHT_TO);
  return carriers.every(({ start }) => start >= deliverBy) && carriers.some(worksThen);
}

export function nextNight({ id, deliverFrom, deliverBy }: DayJob): {
  deliverFrom?: string;
  deliverBy: string;
  text: string;
} {
  const [from, by] = [deliverFrom > 0 ? clock(deliverFrom + DAY_MIN) : undefined, clock(deliverBy + DAY_MIN)];
  const window = from
    ? `deliverFrom and deliverBy of ${id} as ${from} to ${by}`
    : `deliverBy of ${id} as ${by}`;
  return { deliverFrom: from, deliverBy: by, text: `write ${window} for the coming night` };
}

const wrongNights = (day: Day): Warning[] =>
  jobsOf(day)
    .all.filter((job) => job.tonnes > 0 && isMeantForTonight(day, job))
    .map((job) => ({
      code: 'window-before-start',
      message: `The window of ${job.id} ends at ${clock(job.deliverBy)}, before any fleet starts. If it lies after midnight, ${nextNight(job).text}.`,
    }));

function depotHours({ fleets, points }: Day, { shifts }: Draft): Warning[] {
  return [...groupBy(shifts, ({ fleet }) => fleet)].flatMap(([fleet, own]) => {
    const { id, depot, endDepot } = fleets[fleet];
    const [first, last] = [
      leastOf(own, ({ times }) => times.leaveAt),
      mostOf(own, ({ times }) => times.backAt),
    ];
    const facts = [
      first < points[depot].opens &&
        `leaves ${points[depot].id} at ${clock(first)}, which opens at ${clock(points[depot].opens)}`,
      last > points[endDepot].closes &&
        `is back at ${points[endDepot].id} at ${clock(last)}, which closes at ${clock(points[endDepot].closes)}`,
    ].filter(Boolean);
    if (facts.length === 0) return [];
    const message = `A truck of fleet ${id} ${facts.join(', and one ')}. A point's hours bind only loading and unloading there. The fleet's start and end bind its shifts.`;
    return { code: 'depot-hours', message };
  });
}

/** Loads that nothing ties to the night, and that a day fleet unloads then. */
function nightWork({ fleets, points }: Day, flows: readonly Haul[], { shifts }: Draft): Warning[] {
  const isAtNight = (time: number): boolean =>
    time >= NIGHT_FROM && (time % DAY_MIN >= NIGHT_FROM || time % DAY_MIN < NIGHT_TO);
  const loads = shifts.flatMap(({ fleet, trips, times }) => {
    const { start, end, shiftMin } = fleets[fleet];
    if (start >= EVENING || end < Infinity || start + shiftMin > NIGHT_FROM) return [];
    return trips.flatMap((index, trip) => {
      const [flow, at] = [flows[index], times.stops[2 * trip + 1]];
      const isAsked = Math.max(flow.deliverFrom, points[flow.from].opens, points[flow.to].opens) >= EVENING;
      return isAtNight(at) && !isAsked && flow.deliverBy === Infinity && points[flow.to].closes === Infinity
        ? { fleet, flow, at }
        : [];
    });
  });
  return [...groupBy(loads, ({ fleet }) => fleet)].map(([fleet, own]) => {
    const names = (name: (flow: Haul) => string): string =>
      listed([...new Set(own.map(({ flow }) => name(flow)))]);
    const [first, last] = [leastOf(own, ({ at }) => at), mostOf(own, ({ at }) => at)];
    const when = first === last ? `at ${clock(first)}` : `between ${clock(first)} and ${clock(last)}`;
    const message = `The plan unloads ${counted(own.length, 'load')} of ${names(({ job }) => job.id)} ${when}, since nothing keeps them to the day. To stop that, set closes at ${names(({ to }) => points[to].id)}, or give fleet ${fleets[fleet].id} an end.`;
    return { code: 'night-work', message };
  });
}
