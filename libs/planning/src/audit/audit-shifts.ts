import type { Totals } from '#contract';
import { auditBays } from './audit-bays.js';
import { auditCargoCare, changeoversOf } from './audit-cargo-care.js';
import { auditCosts, NOTHING } from './audit-costs.js';
import type { AuditedFlow } from './audit-flows.js';
import { auditHauls, auditLoads } from './audit-loads.js';
import { auditPaces } from './audit-pace.js';
import type { AuditedRoute } from './audit-routes.js';
import { auditTimes } from './audit-times.js';
import { auditTrucks } from './audit-trucks.js';
import type { ContractShift } from './contract-plan.js';
import { byId, differs, TOLERANCE, type Audit } from './findings.js';
import { drivenIn, type History, type Precedent } from './history.js';
import type { AuditedTrip, Run } from './run.js';
import { auditTurn, lanesOf } from './turn.js';
import { loadMinOf, unloadMinOf } from './work.js';

export function auditShifts(
  audit: Audit,
  shifts: ContractShift[],
  routes: Map<string, AuditedRoute>,
  flows: Map<string, AuditedFlow>,
  history: History,
): Totals {
  byId(shifts, 'shift', audit.report);
  const fleets = new Map(audit.day.fleets.map(({ id }, index) => [id, index]));
  const runs = shifts.flatMap(
    (shift) => openRun(audit, shift, fleets.get(shift.fleet), flows, history.get(shift.id)) ?? [],
  );
  const changeovers = changeoversOf(audit.day);
  const totals = { ...NOTHING };
  for (const run of runs) {
    auditLoads(audit, run);
    auditLanes(audit, run, routes);
    auditTimes(audit, run, auditCargoCare(audit, run, changeovers));
    const figures = auditCosts(audit, run);
    for (const name of Object.keys(totals) as (keyof typeof totals)[]) totals[name] += figures[name];
  }
  const [trips, driven] = [runs.flatMap((run) => run.trips), drivenIn(history)];
  auditTrucks(audit, shifts, history);
  auditHauls(audit, shifts, flows);
  auditBays(audit, trips, driven);
  auditPaces(audit, trips, driven);
  return totals;
}

/** Gives nothing for a shift that names what the day lacks, or that drives no more. */
function openRun(
  { day, report }: Audit,
  shift: ContractShift,
  fleetIndex: number | undefined,
  flows: Map<string, AuditedFlow>,
  precedent: Precedent | undefined,
): Run | undefined {
  const name = `shift "${shift.id}"`;
  const trips = shift.trips.flatMap((trip, index): AuditedTrip[] => {
    const flow = flows.get(trip.flow);
    if (!flow) {
      report('ids', `${name} hauls "${trip.flow}", which is no flow of this day`);
      return [];
    }
    const { from, to, cargo } = flow;
    const loading = { point: from, start: trip.loadAt, end: trip.loadAt + loadMinOf(day, from, cargo) };
    const unloading = { point: to, start: trip.unloadAt, end: trip.unloadAt + unloadMinOf(day, to, cargo) };
    return [{ ...trip, name: `trip ${index + 1} of ${name}`, flow, loading, unloading }];
  });
  if (fleetIndex === undefined)
    report('ids', `${name} is of the fleet "${shift.fleet}", which this day does not have`);
  const { out, resume, isHome, was } = precedent ?? {};
  const isIdle = shift.trips.length === 0;
  if (isIdle && !out && !resume) report('shift', `${name} has no trips`);
  const staysHome = isIdle && isHome && !differs(shift.backAt, was!.backAt, TOLERANCE.minutes);
  if (
    fleetIndex === undefined ||
    trips.length < shift.trips.length ||
    out ||
    staysHome ||
    (isIdle && !resume)
  )
    return undefined;
  const fleet = day.fleets[fleetIndex];
  const start = resume
    ? { point: day.pointIndex.get(resume.point)!, at: resume.at }
    : { point: fleet.depot, at: shift.leaveAt };
  return { name, shift, fleet, fleetIndex, trips, start, isUnderWay: resume !== undefined, precedent };
}

/** Rules 2 and 3, and the route that the shift names. */
function auditLanes(audit: Audit, run: Run, routes: Map<string, AuditedRoute>): void {
  const { day, report } = audit;
  const { name, shift } = run;
  const links = run.trips.map(({ flow }) => flow);
  if (links.length === 0) return;
  const isKept = run.precedent?.isKept ?? false;
  auditTurn(audit, links, shift.utilization, name, {
    links: !isKept,
    utilization: !isKept && !run.isUnderWay,
  });
  const route = routes.get(shift.route!);
  if (!route) return report('ids', `${name} names the route "${shift.route}", which the plan does not have`);
  const [driven, listed] = [lanesOf(day, links), lanesOf(day, route.links)];
  if (driven.size !== listed.size || [...driven].some((lane) => !listed.has(lane)))
    report('routes', `${name} drives other lanes than its route "${shift.route}" has`);
}
