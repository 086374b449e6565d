import type { DrivenTrip, Flow, Resume, ShiftInForce, Trip } from '../plan.js';

/** How far one shift of the plan in force has come. */
export interface Standing {
  isUnderWay: boolean;
  out: boolean;
  /** Driven since that plan was made. */
  done: DrivenTrip[];
  toCome: DrivenTrip[];
  /** For a truck that drives on: the stop that it is at or heading for, at its planned time. */
  stop?: Resume;
}

export interface Circumstances {
  now: number;
  flows: ReadonlyMap<string, Flow>;
  report?: { tripsDone?: number; out?: boolean };
  endDepot: string;
  unloadMin(trip: DrivenTrip): number;
}

/** A trip that no longer needs its flow. */
export function spellOut({ tonnes, loadAt, unloadAt }: Trip, flow: Flow): DrivenTrip {
  const { id, from, to, cargo, demand, removal } = flow;
  const job = demand !== undefined ? { demand } : removal !== undefined ? { removal } : { order: id };
  return { from, to, cargo, tonnes, loadAt, unloadAt, ...job };
}

export function standingOf(shift: ShiftInForce, circumstances: Circumstances): Standing {
  const { now, flows, report = {} } = circumstances;
  const trips = shift.trips.map((trip) => spellOut(trip, flows.get(trip.flow)!));
  const out = shift.out === true || report.out === true;
  if (shift.leaveAt >= now) return { isUnderWay: false, out, done: [], toCome: trips };
  // The load on a truck that is out never arrives.
  const begun = trips.filter(({ loadAt, unloadAt }) => (out ? unloadAt : loadAt) < now);
  const count = report.tripsDone ?? begun.length;
  const standing = { isUnderWay: true, out, done: trips.slice(0, count), toCome: trips.slice(count) };
  return out ? standing : { ...standing, stop: plannedStop(shift, standing, circumstances) };
}

function plannedStop(
  shift: ShiftInForce,
  { done, toCome }: Standing,
  { now, endDepot, unloadMin }: Circumstances,
): Resume {
  const [last, next] = [done.at(-1), toCome.at(0)];
  if (last) {
    const freeAt = last.unloadAt + unloadMin(last);
    if (freeAt > now) return { point: last.to, at: freeAt };
  } else if (shift.resume && shift.resume.at >= now) return shift.resume;
  return next
    ? { point: next.from, at: next.loadAt, cleanedFor: next.cargo }
    : { point: endDepot, at: shift.backAt };
}
