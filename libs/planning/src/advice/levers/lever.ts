import type { Day, Reason, RequestEdit } from '#contract';
import { clockToMinutes, minutesToClock } from '#contract/day/clock';
import type { DayJob } from '../../model/jobs.js';

/** The last time that a request can hold. */
export const LAST_MINUTE = clockToMinutes('99:55');

const STEP_MIN = 5;

/** A job that stays behind, whole or in part. */
export interface Stranded {
  day: Day;
  job: DayJob;
  tonnes: number;
  /** Where it would be loaded and unloaded. */
  points: number[];
  /** The fleets that may haul it. */
  fleets: number[];
  /** How far hours may be moved: a little for a load that was crowded out, a lot for one that no truck can drive. */
  reachMin: number;
  /** Of all jobs that stay behind. */
  allTrips: number;
}

export interface Pull {
  edits: RequestEdit[];
  /** As an order to the dispatcher, with the field and the value. */
  text: string;
}

/** One field of the request, and the ever larger changes to it that loosen a rule. */
export interface Lever {
  reason: Reason;
  /** What is so, if pulling it hauls more. */
  fact: string;
  steps: number;
  /** From 1 to `steps`. */
  pull(step: number): Pull;
}

export type Levers = (stranded: Stranded) => Lever[];

export function jobPath({ day, job }: Stranded): string {
  const { orders, demands } = day;
  const before = { order: 0, demand: orders.length, removal: orders.length + demands.length };
  return `/${job.kind}s/${job.index - before[job.kind]}`;
}

/** Only a listed point or cargo has fields to change. */
export const listedPath = ({ request }: Day, list: 'points' | 'cargoes', id: string): string =>
  `/${list}/${request[list]!.findIndex((item) => item.id === id)}`;

/** A lever with one position. */
export const switchOf = (reason: Reason, fact: string, pull: Pull): Lever => ({
  reason,
  fact,
  steps: 1,
  pull: () => pull,
});

interface Dial {
  reason?: Reason;
  fact: string;
  /** The field's last name ends it. */
  path: string;
  owner: string;
  from: number;
  to: number;
}

/** Moves a clock time toward `to`, five minutes at a time. */
export function clockLever({ reason = 'outside-hours', fact, path, owner, from, to }: Dial): Lever {
  const distance = Math.max(0, Math.min(LAST_MINUTE, to)) - from;
  return {
    reason,
    fact,
    steps: Math.sign(distance) === Math.sign(to - from) ? Math.ceil(Math.abs(distance) / STEP_MIN) : 0,
    pull: (step) => {
      const value = minutesToClock(
        from + Math.sign(distance) * Math.min(Math.abs(distance), step * STEP_MIN),
      );
      const text = `move the ${fieldOf(path)} of ${owner} from ${minutesToClock(from)} to ${value}`;
      return { edits: [{ path, value }], text };
    },
  };
}

/** Moves a number toward `to`, in whole multiples of `unit`. */
export function numberLever(
  { reason = 'outside-hours', fact, path, owner, from, to }: Dial,
  unit = 1,
): Lever {
  const [sign, verb] = to >= from ? [1, 'raise'] : [-1, 'lower'];
  const base = sign * Math.floor((sign * from) / unit + 1e-9);
  return {
    reason,
    fact,
    steps: Math.floor(Math.abs(to / unit - base) + 1e-9),
    pull: (step) => {
      const value = Number(((base + sign * step) * unit).toFixed(6));
      const text = `${verb} ${owner ? `the ${fieldOf(path)} of ${owner}` : fieldOf(path)} from ${from} to ${value}`;
      return { edits: [{ path, value }], text };
    },
  };
}

const fieldOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
