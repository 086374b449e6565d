import type { DrivenTrip, Lane } from '#contract';
import type { ContractPlan, ContractShift } from './contract-plan.js';
import { differs, isAfter, time, TOLERANCE, type Audit } from './findings.js';
import type { History, Precedent } from './history.js';

/** A loading that moves by more than this is news to its driver. */
const MOVED_MIN = 30;

type Work = Partial<Lane & { cargo: string }> & { loadAt: number };

const isSameWork = (a: Work, b: Work): boolean => a.from === b.from && a.to === b.to && a.cargo === b.cargo;

const isOff = (a: number, b: number): boolean => differs(a, b, TOLERANCE.minutes);

/** A replan carries the past on as it was, keeps what it was told to, and names the drivers to tell. */
export function auditReplan(audit: Audit, plan: ContractPlan, history: History): void {
  const { day, report } = audit;
  if (!day.replan) {
    if (plan.shifts.some(({ resume, out, driven }) => resume || out || driven?.length))
      report('replan', 'this is a replan, and must be held against the request that has its replan in it');
    return;
  }
  const { now } = day.replan;
  if (isOff(plan.replannedAt ?? now, now))
    report('replan', `replannedAt is ${time(plan.replannedAt!)}, but now is ${time(now)}`);
  const flows = new Map(plan.flows.map((flow) => [flow.id, flow]));
  const work = new Map(
    plan.shifts.map(({ id, trips }) => [
      id,
      trips.map(({ flow, loadAt }): Work => ({ ...flows.get(flow), loadAt })),
    ]),
  );
  for (const shift of plan.shifts) auditCarriedOn(audit, shift, history.get(shift.id));
  for (const [id, { out, resume, isKept, toCome }] of history) {
    if (!work.has(id) && (out || resume))
      report('replan', `shift "${id}" is ${out ? 'out' : 'under way'}, and must be listed`);
    if (isKept && !isDrawnFrom(work.get(id) ?? [], toCome))
      report('replan', `shift "${id}" is to be kept, but gains a trip or drives them in another order`);
  }
  auditChanges(audit, plan, work, history);
}

function isDrawnFrom(some: Work[], all: Work[]): boolean {
  let from = 0;
  return some.every(
    (trip) => (from = all.findIndex((other, at) => at >= from && isSameWork(trip, other)) + 1) > 0,
  );
}

function auditCarriedOn(
  { day, report }: Audit,
  shift: ContractShift,
  precedent: Precedent | undefined,
): void {
  const fault = (words: string): void => report('replan', `shift "${shift.id}" ${words}`);
  const { now, reports } = day.replan!;
  const { was, out = false, resume, driven = [], breaksTaken = [], isHome } = precedent ?? {};
  if (was && (shift.fleet !== was.fleet || shift.truck !== was.truck))
    fault('keeps its id, but has another fleet or truck');
  if (!isSameDriving(shift.driven ?? [], driven))
    fault(`must list its ${driven.length} driven trips as they were driven`);
  if (out !== (shift.out ?? false)) fault(out ? 'is out, and must say so' : 'is not out');
  if (out) return shift.trips.length > 0 ? fault('is out, but has trips to come') : undefined;
  if (!resume) {
    if (shift.resume) fault('is not under way, and so cannot resume');
    if (isAfter(now, shift.leaveAt)) fault(`leaves at ${time(shift.leaveAt)}, which is past at ${time(now)}`);
    return;
  }
  if (isOff(shift.leaveAt, was!.leaveAt))
    fault(`left at ${time(was!.leaveAt)}, not at ${time(shift.leaveAt)}`);
  if (shift.resume?.point !== resume.point || isOff(shift.resume.at, resume.at))
    fault(`must resume at ${resume.point} at ${time(resume.at)}`);
  const cleanedFor = shift.resume?.cleanedFor;
  if (cleanedFor !== undefined && cleanedFor !== resume.cleanedFor)
    fault(`has not had the changeover for ${cleanedFor}`);
  for (const taken of breaksTaken)
    if (shift.breaks.every(({ at }) => isOff(at, taken)))
      fault(`must keep the break that it took at ${time(taken)}`);
  if (isHome && !reports.has(shift.id) && shift.trips.length === 0 && isOff(shift.backAt, was!.backAt))
    fault(`has been home since ${time(was!.backAt)}, and keeps that backAt`);
}

const isSameDriving = (listed: DrivenTrip[], driven: DrivenTrip[]): boolean =>
  listed.length === driven.length &&
  listed.every((trip, index) => {
    const fact = driven[index];
    return (
      isSameWork(trip, fact) &&
      (['order', 'demand', 'removal'] as const).every((job) => trip[job] === fact[job]) &&
      !differs(trip.tonnes, fact.tonnes, TOLERANCE.tonnes) &&
      !isOff(trip.loadAt, fact.loadAt) &&
      !isOff(trip.unloadAt, fact.unloadAt)
    );
  });

function auditChanges(
  { report }: Audit,
  { changes = [] }: ContractPlan,
  work: Map<string, Work[]>,
  history: History,
): void {
  const hasChanged = (id: string): boolean => {
    const { out, toCome: before = [] } = history.get(id) ?? {};
    const after = work.get(id) ?? [];
    const isNews = (trip: Work, index: number): boolean =>
      !isSameWork(trip, before[index]) || Math.abs(trip.loadAt - before[index].loadAt) > MOVED_MIN;
    return !out && (after.length !== before.length || after.some(isNews));
  };
  const told = new Set<string>();
  for (const { shift, message } of changes) {
    if (told.has(shift) || !message) report('replan', `changes must have one message for shift "${shift}"`);
    if (!hasChanged(shift)) report('replan', `changes lists shift "${shift}", whose driver need not be told`);
    told.add(shift);
  }
  for (const id of new Set([...history.keys(), ...work.keys()]))
    if (!told.has(id) && hasChanged(id)) report('replan', `shift "${id}" has changed, and is not in changes`);
}
