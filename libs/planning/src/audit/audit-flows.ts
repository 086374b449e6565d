import { REASONS, type Demand, type Flow } from '#contract';
import type { ContractPlan } from './contract-plan.js';
import { byId, differs, figure, keyOf, Sums, TOLERANCE, type Audit } from './findings.js';
import { openLink, type Link } from './turn.js';

export interface AuditedFlow extends Link {
  id: string;
  tonnes: number;
  /** The part of `tonnes` that is listed as unassigned. */
  left: number;
  /** Its order or demand, if it has a real one. */
  wanted?: Demand;
}

/** Rule 1, from the request to the flows: orders stand as given, demands add up, and no supply is overdrawn. */
export function auditFlows(audit: Audit, plan: ContractPlan): Map<string, AuditedFlow> {
  const { day, report } = audit;
  const orders = new Map(day.orders.map((order) => [order.id, order]));
  const demands = new Map(day.demands.map((demand) => [demand.id, demand]));
  const [drawn, met] = [new Sums<string>(), new Sums<string>()];
  const flows = new Map<string, AuditedFlow>();
  const short = new Set<Demand>();
  const listed = byId(plan.flows, 'flow', report);

  for (const flow of listed.values()) {
    const link = openLink(audit, flow, `flow "${flow.id}"`);
    if (!link) continue;
    const order = orders.get(flow.id);
    const wanted = order ?? (flow.demand === undefined ? undefined : demands.get(flow.demand));
    flows.set(flow.id, { ...link, id: flow.id, tonnes: flow.tonnes, left: 0, wanted });
    const reportFlow = (fault: string): void => report('tonnes', `flow "${flow.id}" ${fault}`);
    if (!(flow.tonnes > 0)) reportFlow('has no tonnes');
    if (!order && day.roads.km(link.from, link.to) === Infinity)
      report('roads', `flow "${flow.id}" has no road`);
    if (!wanted) reportFlow('is neither an order of this day nor serves one of its demands');
    else if (wanted.to !== link.to || wanted.cargo !== link.cargo || (order && order.from !== link.from))
      reportFlow(`takes ${describe(flow)}, which is not what "${wanted.id}" asks for`);
    else if (!order) {
      drawn.add(keyOf(link.from, link.cargo), flow.tonnes);
      met.add(wanted.id, flow.tonnes);
    } else if (differs(flow.tonnes, order.tonnes, TOLERANCE.tonnes))
      reportFlow(`has ${figure(flow.tonnes)} t, but its order has ${figure(order.tonnes)} t`);
  }
  for (const { id } of day.orders)
    if (!listed.has(id)) report('tonnes', `order "${id}" is not among the flows`);

  for (const entry of plan.unassigned) {
    const [flow, demand] = [flows.get(entry.flow!), demands.get(entry.demand!)];
    const name = `unassigned "${entry.flow ?? entry.demand}"`;
    if (!(entry.tonnes > 0)) report('tonnes', `${name} must have more than 0 t`);
    if (!REASONS.includes(entry.reason) || !entry.message)
      report('tonnes', `${name} needs a message and one of the contract's reasons`);
    if (flow) flow.left += entry.tonnes;
    else if (entry.flow !== undefined || !demand) report('ids', `${name} is no flow or demand of this day`);
    else {
      met.add(demand.id, entry.tonnes);
      short.add(demand);
      if (entry.to !== day.points[demand.to].id || entry.cargo !== day.cargoes[demand.cargo].id)
        report('ids', `${name} must bear the point and the cargo of its demand`);
    }
  }
  for (const { id, tonnes } of day.demands)
    if (differs(met.of(id), tonnes, TOLERANCE.tonnes))
      report(
        'tonnes',
        `demand "${id}" asks for ${figure(tonnes)} t, but ${figure(met.of(id))} t are in flows or unassigned`,
      );
  auditSupplies(audit, drawn, short);
  return flows;
}

const describe = ({ cargo, from, to }: Flow): string => `${cargo} from ${from} to ${to}`;

function auditSupplies({ day, report }: Audit, drawn: Sums<string>, short: Set<Demand>): void {
  const stock = new Sums<string>();
  for (const { point, cargo, tonnes } of day.supplies) stock.add(keyOf(point, cargo), tonnes);
  for (const [key, tonnes] of drawn) {
    if (tonnes <= stock.of(key) + TOLERANCE.tonnes) continue;
    const [point, cargo] = JSON.parse(key) as number[];
    report(
      'tonnes',
      `${figure(tonnes)} t of ${day.cargoes[cargo].id} are drawn from ${day.points[point].id}, which supplies ${figure(stock.of(key))} t`,
    );
  }
  const spare = day.supplies.filter(({ point, cargo }) => {
    const key = keyOf(point, cargo);
    return stock.of(key) - drawn.of(key) > TOLERANCE.tonnes;
  });
  for (const { id, to, cargo } of short) {
    const supply = spare.find(
      (supply) => supply.cargo === cargo && day.roads.km(supply.point, to) < Infinity,
    );
    if (supply)
      report('tonnes', `demand "${id}" goes short while ${day.points[supply.point].id} has some to spare`);
  }
}
