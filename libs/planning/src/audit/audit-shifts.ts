import type { Fleet, Totals } from '#contract';
import type { AuditedFlow } from './audit-flows.js';
import type { AuditedRoute } from './audit-routes.js';
import { auditBays, auditTimes, type Visit } from './audit-times.js';
import type { ContractShift } from './contract-plan.js';
import { byId, differs, figure, Sums, TOLERANCE, type Audit } from './findings.js';
import { auditTurn, drivenKm, lanesOf } from './turn.js';

const SHIFT_FIGURES = ['loadedKm', 'emptyKm', 'zeroKm', 'cost'] as const;

type ShiftFigures = Record<(typeof SHIFT_FIGURES)[number], number>;

export function auditShifts(
  audit: Audit,
  shifts: ContractShift[],
  routes: Map<string, AuditedRoute>,
  flows: Map<string, AuditedFlow>,
): Totals {
  const { day, report } = audit;
  const fleets = new Map(day.fleets.map((fleet) => [fleet.id, fleet]));
  const totals = { trucks: shifts.length, trips: 0, tonnes: 0, loadedKm: 0, emptyKm: 0, zeroKm: 0, cost: 0 };
  const [sent, hauled, trips] = [new Sums<Fleet>(), new Sums<string>(), new Sums<string>()];
  const visits: Visit[][] = [];
  byId(shifts, 'shift', report);

  for (const shift of shifts) {
    const owner = `shift "${shift.id}"`;
    const fleet = fleets.get(shift.fleet);
    const loads = shift.trips.flatMap(({ flow, tonnes }) => {
      hauled.add(flow, tonnes);
      trips.add(flow, 1);
      totals.trips++;
      totals.tonnes += tonnes;
      if (!flows.has(flow)) report('ids', `${owner} hauls "${flow}", which is no flow of this day`);
      return flows.get(flow) ?? [];
    });
    if (fleet) sent.add(fleet, 1);
    else report('ids', `${owner} is of the fleet "${shift.fleet}", which this day does not have`);
    if (shift.trips.length === 0) report('shift', `${owner} has no trips`);
    if (!fleet || loads.length === 0 || loads.length < shift.trips.length) continue;

    auditLoads(audit, shift, fleet, loads);
    auditRouteOf(audit, shift, routes.get(shift.route!), loads);
    const figures = auditDriving(audit, shift, fleet, loads);
    for (const name of SHIFT_FIGURES) totals[name] += figures[name];
    visits.push(auditTimes(audit, shift, fleet, loads));
  }

  for (const [{ id, count }, trucks] of sent)
    if (trucks > count) report('depot', `fleet "${id}" sends ${trucks} trucks, and has ${count}`);
  for (const flow of flows.values()) auditHaul(audit, flow, hauled.of(flow.id), trips.of(flow.id));
  auditBays(audit, visits.flat());
  return totals;
}

function auditLoads({ day, report }: Audit, shift: ContractShift, fleet: Fleet, loads: AuditedFlow[]): void {
  shift.trips.forEach(({ tonnes }, index) => {
    const owner = `trip ${index + 1} of shift "${shift.id}"`;
    const cargo = day.cargoes[loads[index].cargo];
    const most = fleet.capacityTonnes * cargo.loadFactor;
    if (!fleet.carries[loads[index].cargo])
      report('compatibility', `${owner} carries ${cargo.id}, which fleet "${fleet.id}" may not`);
    if (!(tonnes > 0)) report('tonnes', `${owner} carries nothing`);
    if (tonnes > most + TOLERANCE.load)
      report('tonnes', `${owner} carries ${figure(tonnes)} t, and its truck takes ${figure(most)} t`);
  });
}

function auditRouteOf(
  { day, report }: Audit,
  shift: ContractShift,
  route: AuditedRoute | undefined,
  loads: AuditedFlow[],
): void {
  const owner = `shift "${shift.id}"`;
  if (!route) return report('ids', `${owner} names the route "${shift.route}", which the plan does not have`);
  const [driven, listed] = [lanesOf(day, loads), lanesOf(day, route.links)];
  if (driven.size !== listed.size || [...driven].some((lane) => !listed.has(lane)))
    report('routes', `${owner} drives other lanes than its route "${shift.route}" has`);
}

function auditDriving(audit: Audit, shift: ContractShift, fleet: Fleet, loads: AuditedFlow[]): ShiftFigures {
  const owner = `shift "${shift.id}"`;
  const { loadedKm, emptyKm } = auditTurn(audit, loads, shift.utilization!, owner);
  const zeroKm =
    drivenKm(audit, fleet.depot, loads[0].from, owner) +
    drivenKm(audit, loads.at(-1)!.to, fleet.depot, owner);
  const cost = fleet.costPerShift + fleet.costPerKm * (loadedKm + emptyKm + zeroKm);
  const figures = { loadedKm, emptyKm, zeroKm, cost };
  for (const name of SHIFT_FIGURES) {
    const stated = shift[name];
    if (stated !== undefined && differs(stated, figures[name], TOLERANCE.total))
      audit.report('totals', `${owner} states ${name} ${figure(stated)}, but has ${figure(figures[name])}`);
  }
  return figures;
}

function auditHaul({ day, report }: Audit, flow: AuditedFlow, hauled: number, trips: number): void {
  if (differs(hauled + flow.left, flow.tonnes, TOLERANCE.tonnes))
    report(
      'tonnes',
      `flow "${flow.id}" has ${figure(flow.tonnes)} t, but ${figure(hauled)} t are hauled and ${figure(flow.left)} t unassigned`,
    );
  const capacities = day.fleets
    .filter(({ carries }) => carries[flow.cargo])
    .map((fleet) => fleet.capacityTonnes);
  if (capacities.length === 0) return;
  const smallestLoad = Math.min(...capacities) * day.cargoes[flow.cargo].loadFactor;
  const needed = Math.max(0, Math.ceil(hauled / smallestLoad - 1e-9));
  if (trips > needed)
    report('tonnes', `flow "${flow.id}" takes ${trips} trips where the smallest truck would need ${needed}`);
}
