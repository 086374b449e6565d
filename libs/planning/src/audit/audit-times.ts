import { differs, figure, isAfter, time, TOLERANCE, type Audit } from './findings.js';
import type { AuditedTrip, Run } from './run.js';
import type { Visit } from './work.js';

/** Rules 5 and 7 for one shift, but for the bays, which all shifts share. `cleaning` is by trip. */
export function auditTimes(audit: Audit, run: Run, cleaning: number[]): void {
  const taken = run.precedent?.breaksTaken ?? [];
  const breaks = run.shift.breaks
    .map(({ at }) => at)
    .filter((at) => taken.every((past) => differs(at, past, TOLERANCE.minutes)))
    .sort((a, b) => a - b);
  auditLegs(audit, run, breaks, cleaning);
  // A truck with no trip to come drives home, whatever the hour.
  if (run.trips.length === 0) return;
  auditLength(audit, run);
  auditStretches(audit, run, breaks, taken);
  for (const trip of run.trips) {
    auditWindow(audit, trip);
    for (const visit of [trip.loading, trip.unloading]) auditOpening(audit, run.name, visit);
  }
}

function auditLength({ report }: Audit, { name, shift, fleet, start }: Run): void {
  const { leaveAt, backAt } = shift;
  if (isAfter(fleet.start, start.at))
    report('shift', `${name} leaves at ${time(start.at)}, before its fleet starts at ${time(fleet.start)}`);
  if (isAfter(backAt, fleet.end))
    report('shift', `${name} is back at ${time(backAt)}, after its fleet ends at ${time(fleet.end)}`);
  if (isAfter(backAt - leaveAt, fleet.shiftMin))
    report('shift', `${name} takes ${figure(backAt - leaveAt)} min, and ${fleet.shiftMin} are allowed`);
}

function auditWindow({ report }: Audit, { name, flow: { job }, unloadAt }: AuditedTrip): void {
  const { id, deliverFrom = -Infinity, deliverBy = Infinity } = job ?? {};
  if (isAfter(deliverFrom, unloadAt))
    report(
      'timetable',
      `${name} unloads at ${time(unloadAt)}, and "${id}" is wanted from ${time(deliverFrom)}`,
    );
  if (isAfter(unloadAt, deliverBy))
    report('timetable', `${name} unloads at ${time(unloadAt)}, and "${id}" is wanted by ${time(deliverBy)}`);
}

function auditOpening({ day, report }: Audit, name: string, { point, start, end }: Visit): void {
  const { id, opens, closes, closed } = day.points[point];
  if (isAfter(opens, start))
    report('timetable', `${name} starts work at ${id} at ${time(start)}, before it opens at ${time(opens)}`);
  if (isAfter(end, closes))
    report('timetable', `${name} works at ${id} until ${time(end)}, after it closes at ${time(closes)}`);
  for (const { from, to } of closed)
    if (isAfter(end, from) && isAfter(to, start))
      report(
        'timetable',
        `${name} starts work at ${id} at ${time(start)}, which is closed from ${time(from)} to ${time(to)}`,
      );
}

/** Between one stop and the next there is time to drive, to wash, and to take the breaks that lie there. */
function auditLegs({ day, report }: Audit, run: Run, breaks: number[], cleaning: number[]): void {
  const { name, shift, fleet, start } = run;
  const stops = run.trips.flatMap(({ loading, unloading }, index) => [
    { ...loading, washMin: cleaning[index] },
    { ...unloading, washMin: 0 },
  ]);
  let last = { point: start.point, end: start.at };
  let taken = 0;
  for (const next of [
    ...stops,
    { point: fleet.endDepot, start: shift.backAt, end: shift.backAt, washMin: 0 },
  ]) {
    let resting = 0;
    for (; taken < breaks.length && !isAfter(breaks[taken] + fleet.breakMin, next.start); taken++) {
      resting += fleet.breakMin;
      if (isAfter(last.end, breaks[taken]))
        report('timetable', `${name} has a break at ${time(breaks[taken])}, while at work or before leaving`);
    }
    const arrival = last.end + resting + day.roads.minutes(last.point, next.point, fleet.speedKmh);
    last = next;
    if (arrival === Infinity) continue;
    const due = (): string => `${name} is due at ${day.points[next.point].id} at ${time(next.start)}`;
    if (isAfter(arrival, next.start))
      report('shift', `${due()}, and cannot be there before ${time(arrival)}`);
    else if (isAfter(arrival + next.washMin, next.start))
      report('cargoCare', `${due()}, which leaves no room for a changeover of ${figure(next.washMin)} min`);
    else if (stops.length === 0 && isAfter(next.start, arrival + TOLERANCE.total))
      report(
        'replan',
        `${due()}, but with no trip to come it drives straight home, and is there at ${time(arrival)}`,
      );
  }
  for (const at of breaks.slice(taken))
    report('timetable', `${name} has a break at ${time(at)}, which ends after it is back`);
}

function auditStretches(
  { report }: Audit,
  { name, shift, fleet, start }: Run,
  breaks: number[],
  taken: number[],
): void {
  if (fleet.breakMin === 0 && breaks.length > 0)
    report('timetable', `${name} has a break, and its fleet takes none`);
  const restedAt = Math.max(shift.leaveAt, ...taken.map((at) => at + fleet.breakMin));
  // A break that is overdue when the truck resumes is due at once.
  let since = Math.min(start.at, Math.max(restedAt, start.at - fleet.breakAfterMin));
  [...breaks, shift.backAt].forEach((until, index) => {
    if (index > 0 && index < breaks.length && isAfter(since, until))
      report('timetable', `${name} has a break at ${time(until)}, during another`);
    if (isAfter(until - since, fleet.breakAfterMin))
      report(
        'timetable',
        `${name} goes ${figure(until - since)} min without a break from ${time(since)}, and ${fleet.breakAfterMin} are allowed`,
      );
    since = until + fleet.breakMin;
  });
}
