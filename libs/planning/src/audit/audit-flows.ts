import { REASONS, type Demand, type Flow, type Job, type Removal } from '#contract';
import { auditSources } from './audit-sources.js';
import type { ContractPlan } from './contract-plan.js';
import { byId, differs, figure, keyOf, TOLERANCE, type Audit } from './findings.js';
import { openLink, type Link } from './turn.js';

export interface AuditedFlow extends Link {
  id: string;
  tonnes: number;
  /** The part of `tonnes` that is listed as unassigned. */
  left: number;
  /** Its order, demand or removal, if it has a real one. */
  job?: Job & Partial<Demand & Removal>;
  /** At its supply or tip. */
  pricePerTonne: number;
}

/** Rule 1, from the request to the flows: each serves a job of the day, and orders stand as given. */
export function auditFlows(audit: Audit, plan: ContractPlan): Map<string, AuditedFlow> {
  const { day, report } = audit;
  const [orders, demands, removals] = [day.orders, day.demands, day.removals].map(
    (jobs) => new Map<string, AuditedFlow['job']>(jobs.map((job) => [job.id, job])),
  );
  const [supplyPrices, tipPrices] = [day.supplies, day.tips].map(
    (stocks) =>
      new Map(stocks.map(({ point, cargo, pricePerTonne }) => [keyOf(point, cargo), pricePerTonne])),
  );
  const flows = new Map<string, AuditedFlow>();
  const listed = byId(plan.flows, 'flow', report);

  for (const flow of listed.values()) {
    const link = openLink(audit, flow, `flow "${flow.id}"`);
    if (!link) continue;
    const [job, price] =
      flow.demand !== undefined
        ? [demands.get(flow.demand), supplyPrices.get(keyOf(link.from, link.cargo))]
        : flow.removal !== undefined
          ? [removals.get(flow.removal), tipPrices.get(keyOf(link.to, link.cargo))]
          : [orders.get(flow.id)];
    const audited = { ...link, id: flow.id, tonnes: flow.tonnes, left: 0, job, pricePerTonne: price ?? 0 };
    flows.set(flow.id, audited);
    auditFlow(audit, flow, audited);
  }
  for (const { id, tonnes } of day.orders) {
    const flow = listed.get(id);
    // An order that is driven in full needs no flow.
    if (flow ? !isOrder(flow) : tonnes > TOLERANCE.tonnes / 2)
      report('tonnes', `order "${id}" is not among the flows`);
  }

  for (const entry of plan.unassigned) {
    const name = `unassigned "${entry.flow ?? entry.demand ?? entry.removal}"`;
    if (!(entry.tonnes > 0)) report('tonnes', `${name} must have more than 0 t`);
    if (!REASONS.includes(entry.reason) || !entry.message)
      report('tonnes', `${name} needs a message and one of the contract's reasons`);
    const flow = flows.get(entry.flow!);
    if (flow) flow.left += entry.tonnes;
    else if (entry.flow !== undefined || !(demands.has(entry.demand!) || removals.has(entry.removal!)))
      report('ids', `${name} is no flow, demand or removal of this day`);
  }
  auditSources(audit, [...flows.values()], plan.unassigned);
  return flows;
}

const isOrder = ({ demand, removal }: Flow): boolean => demand === undefined && removal === undefined;

function auditFlow({ day, report }: Audit, flow: Flow, { from, to, cargo, job }: AuditedFlow): void {
  const reportFlow = (fault: string): void => report('tonnes', `flow "${flow.id}" ${fault}`);
  if (!(flow.tonnes > 0) && !(isOrder(flow) && job?.tonnes === 0)) reportFlow('has no tonnes');
  if (!isOrder(flow) && day.roads.km(from, to) === Infinity) report('roads', `flow "${flow.id}" has no road`);
  if (!job) reportFlow('is neither an order of this day nor serves one of its demands or removals');
  else if ((job.from ?? from) !== from || (job.to ?? to) !== to || job.cargo !== cargo)
    reportFlow(`takes ${flow.cargo} from ${flow.from} to ${flow.to}, which is not what "${job.id}" asks for`);
  else if (isOrder(flow) && differs(flow.tonnes, job.tonnes, TOLERANCE.tonnes))
    reportFlow(`has ${figure(flow.tonnes)} t, but its order has ${figure(job.tonnes)} t`);
}
