import type { Day } from '#contract';
import type { AuditedFlow } from './audit-flows.js';
import type { ContractShift } from './contract-plan.js';
import { differs, figure, Sums, TOLERANCE, type Audit } from './findings.js';
import type { Run } from './run.js';
import { truckloadOf } from './work.js';

/** Why a fleet may not haul a flow, in words that follow the trip's name. */
function ban(day: Day, fleetIndex: number, { from, to, cargo, job }: AuditedFlow): string | undefined {
  const fleet = day.fleets[fleetIndex];
  if (!fleet.carries[cargo]) return `carries ${day.cargoes[cargo].id}, which fleet "${fleet.id}" may not`;
  const gate = [day.points[from], day.points[to]].find(({ allows }) => allows?.[fleetIndex] === false);
  if (gate) return `calls at ${gate.id}, whose fleets do not include "${fleet.id}"`;
  return job?.allows?.[fleetIndex] === false
    ? `hauls "${job.id}", whose fleets do not include "${fleet.id}"`
    : undefined;
}

/** Rule 6 with every `fleets` list, and rule 1 for each load. */
export function auditLoads({ day, report }: Audit, { fleet, fleetIndex, trips }: Run): void {
  for (const { name, flow, tonnes } of trips) {
    const banned = ban(day, fleetIndex, flow);
    if (banned) report('compatibility', `${name} ${banned}`);
    const most = truckloadOf(day, fleet, flow.cargo);
    if (!(tonnes > 0)) report('tonnes', `${name} carries nothing`);
    if (tonnes > most + TOLERANCE.load)
      report('tonnes', `${name} carries ${figure(tonnes)} t, and its truck takes ${figure(most)} t`);
  }
}

/** Rule 1, from the flows to the trips: all is hauled or unassigned, and with no token loads. */
export function auditHauls(
  { day, report }: Audit,
  shifts: ContractShift[],
  flows: Map<string, AuditedFlow>,
): void {
  const [tonnes, counts] = [new Sums<string>(), new Sums<string>()];
  for (const trip of shifts.flatMap(({ trips }) => trips)) {
    tonnes.add(trip.flow, trip.tonnes);
    counts.add(trip.flow, 1);
  }
  for (const flow of flows.values()) {
    const [hauled, trips] = [tonnes.of(flow.id), counts.of(flow.id)];
    if (differs(hauled + flow.left, flow.tonnes, TOLERANCE.tonnes))
      report(
        'tonnes',
        `flow "${flow.id}" has ${figure(flow.tonnes)} t, but ${figure(hauled)} t are hauled and ${figure(flow.left)} t unassigned`,
      );
    if (trips < 2) continue;
    const carriers = day.fleets.filter((_, index) => !ban(day, index, flow));
    if (carriers.length === 0) continue;
    const smallestLoad = Math.min(...carriers.map((fleet) => truckloadOf(day, fleet, flow.cargo)));
    const needed = Math.max(0, Math.ceil(hauled / smallestLoad - 1e-9));
    if (trips > needed)
      report(
        'tonnes',
        `flow "${flow.id}" takes ${trips} trips where the smallest truck would need ${needed}`,
      );
  }
}
