import type { Shift, Warning } from '#contract';
import { JobBook, jobNamedBy } from './job-book.js';
import type { Past, PastShift } from './past.js';

const MOST_WARNINGS = 20;

type Carried = Pick<Shift, 'id' | 'fleet' | 'truck' | 'driver' | 'driven' | 'resume' | 'out'>;

/** The fields that a shift of the new plan takes from the past. */
export function carriedOn({ day }: Past, { id, was, truck, driven, out, start }: PastShift): Carried {
  const cleanedFor = start?.cleanedFor === undefined ? {} : { cleanedFor: day.cargoes[start.cleanedFor].id };
  return {
    id,
    fleet: was.fleet,
    ...(truck && { truck: truck.id }),
    ...(truck?.driver !== undefined && { driver: truck.driver }),
    ...(driven.length > 0 && { driven }),
    ...(start && { resume: { point: day.points[start.point].id, at: start.at, ...cleanedFor } }),
    ...(out && { out }),
  };
}

/** The whole shift of a truck that drives no more: it is out, or it is home and stays there. */
export function endedShift(past: Past, shift: PastShift): Shift {
  const { leaveAt, breaks = [] } = shift.was;
  const backAt = Math.max(leaveAt, Math.min(shift.was.backAt, past.now));
  const taken = shift.start?.breaksTaken ?? breaks.map(({ at }) => at).filter((at) => at < backAt);
  return {
    ...carriedOn(past, shift),
    route: null,
    utilization: null,
    leaveAt,
    backAt: shift.out ? backAt : shift.was.backAt,
    breaks: taken.map((at) => ({ at })),
    trips: [],
    loadedKm: 0,
    emptyKm: 0,
    zeroKm: 0,
    cost: 0,
    waitMin: 0,
  };
}

/** Driven tonnes go by a job's id, so an id that now stands for other work puts them in the wrong account. */
export function pastWarnings({ day, shifts }: Past): Warning[] {
  const book = new JobBook(day);
  const misfits = shifts.flatMap(({ driven }) => driven).filter((trip) => book.contradicts(trip));
  const messages = misfits.map((trip) => {
    const [kind, id] = jobNamedBy(trip);
    return `The ${kind} "${id}" was driven as ${trip.cargo} from ${trip.from} to ${trip.to}, and is now for another place or cargo. Those tonnes were taken off it all the same. If it is other work, give it another id: a job with no id is numbered by its place in the list.`;
  });
  return [...new Set(messages)].slice(0, MOST_WARNINGS).map((message) => ({ code: 'job-changed', message }));
}
