import { minutesToClock, type Fleet } from '#contract';
import type { AuditedFlow } from './audit-flows.js';
import type { ContractShift } from './contract-plan.js';
import { figure, TOLERANCE, type Audit } from './findings.js';

/** A truck at work at a point, loading or unloading. */
export interface Visit {
  point: number;
  start: number;
  end: number;
}

const isAfter = (minute: number, limit: number): boolean => !(minute <= limit + TOLERANCE.minutes);

/** With the minutes from midnight beside it, as the plan has them, since a fault may be a matter of seconds. */
const time = (minute: number): string =>
  minute < 0 ? `minute ${figure(minute)}` : `${minutesToClock(minute)} (${figure(minute)})`;

/** Rules 5 and 7 for one shift, but for the bays, which all shifts share. Gives its visits. */
export function auditTimes(audit: Audit, shift: ContractShift, fleet: Fleet, loads: AuditedFlow[]): Visit[] {
  const { day, report } = audit;
  const owner = `shift "${shift.id}"`;
  const { leaveAt, backAt } = shift;
  if (isAfter(fleet.start, leaveAt))
    report('shift', `${owner} leaves at ${time(leaveAt)}, before its fleet starts at ${time(fleet.start)}`);
  if (isAfter(backAt, fleet.end))
    report('shift', `${owner} is back at ${time(backAt)}, after its fleet ends at ${time(fleet.end)}`);
  if (isAfter(backAt - leaveAt, fleet.shiftMin))
    report('shift', `${owner} takes ${figure(backAt - leaveAt)} min, and ${fleet.shiftMin} are allowed`);

  const visits = shift.trips.flatMap(({ loadAt, unloadAt }, index): Visit[] => {
    const { from, to, cargo, wanted } = loads[index];
    const { loadMin, unloadMin } = day.cargoes[cargo];
    const unloads = (): string => `trip ${index + 1} of ${owner} unloads at ${time(unloadAt)}`;
    if (wanted && isAfter(wanted.deliverFrom, unloadAt))
      report('timetable', `${unloads()}, and "${wanted.id}" is wanted from ${time(wanted.deliverFrom)}`);
    if (wanted && isAfter(unloadAt, wanted.deliverBy))
      report('timetable', `${unloads()}, and "${wanted.id}" is wanted by ${time(wanted.deliverBy)}`);
    return [
      { point: from, start: loadAt, end: loadAt + loadMin },
      { point: to, start: unloadAt, end: unloadAt + unloadMin },
    ];
  });
  for (const { point, start, end } of visits) {
    const { id, opens, closes } = day.points[point];
    if (isAfter(opens, start))
      report(
        'timetable',
        `${owner} starts work at ${id} at ${time(start)}, before it opens at ${time(opens)}`,
      );
    if (isAfter(end, closes))
      report('timetable', `${owner} works at ${id} until ${time(end)}, after it closes at ${time(closes)}`);
  }
  const breaks = shift.breaks.map(({ at }) => at).sort((a, b) => a - b);
  auditLegs(audit, shift, fleet, visits, breaks);
  auditStretches(audit, shift, fleet, breaks);
  return visits;
}

/** Between one stop and the next there is time to drive, and to take the breaks that lie there. */
function auditLegs(
  audit: Audit,
  shift: ContractShift,
  fleet: Fleet,
  visits: Visit[],
  breaks: number[],
): void {
  const { day, report } = audit;
  const owner = `shift "${shift.id}"`;
  let last: Visit = { point: fleet.depot, start: shift.leaveAt, end: shift.leaveAt };
  let taken = 0;
  for (const next of [...visits, { point: fleet.depot, start: shift.backAt, end: shift.backAt }]) {
    let resting = 0;
    for (; taken < breaks.length && !isAfter(breaks[taken] + fleet.breakMin, next.start); taken++) {
      resting += fleet.breakMin;
      if (isAfter(last.end, breaks[taken]))
        report(
          'timetable',
          `${owner} has a break at ${time(breaks[taken])}, while at work or before leaving`,
        );
    }
    const driving = day.roads.minutes(last.point, next.point, fleet.speedKmh);
    if (driving < Infinity && isAfter(last.end + driving + resting, next.start))
      report(
        'shift',
        `${owner} is due at ${day.points[next.point].id} at ${time(next.start)}, and cannot be there before ${time(last.end + driving + resting)}`,
      );
    last = next;
  }
  for (const at of breaks.slice(taken))
    report('timetable', `${owner} has a break at ${time(at)}, which ends after it is back`);
}

function auditStretches({ report }: Audit, shift: ContractShift, fleet: Fleet, breaks: number[]): void {
  const owner = `shift "${shift.id}"`;
  if (fleet.breakMin === 0 && breaks.length > 0)
    report('timetable', `${owner} has a break, and its fleet takes none`);
  let since = shift.leaveAt;
  [...breaks, shift.backAt].forEach((until, index) => {
    if (index > 0 && index < breaks.length && isAfter(since, until))
      report('timetable', `${owner} has a break at ${time(until)}, during another`);
    if (isAfter(until - since, fleet.breakAfterMin))
      report(
        'timetable',
        `${owner} goes ${figure(until - since)} min without a break from ${time(since)}, and ${fleet.breakAfterMin} are allowed`,
      );
    since = until + fleet.breakMin;
  });
}

/** Reports each point once, at the first moment when it has more trucks at work than bays. */
export function auditBays({ day, report }: Audit, visits: Visit[]): void {
  const changes = day.points.map((): [minute: number, trucks: number][] => []);
  // One truck's end and the next one's start may each be rounded.
  const slack = 2 * TOLERANCE.minutes;
  for (const { point, start, end } of visits)
    if (day.points[point].bays < Infinity && end - start > slack)
      changes[point].push([start, 1], [end - slack, -1]);
  day.points.forEach(({ id, bays }, point) => {
    let atWork = 0;
    const crowded = changes[point]
      .sort((a, b) => a[0] - b[0] || a[1] - b[1])
      .find(([, trucks]) => (atWork += trucks) > bays);
    if (crowded)
      report('timetable', `${id} has ${atWork} trucks at work at ${time(crowded[0])}, and bays for ${bays}`);
  });
}
