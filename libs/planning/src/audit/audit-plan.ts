import type { Day, Totals } from '#contract';
import { NOTHING } from './audit-costs.js';
import { auditFlows } from './audit-flows.js';
import { auditReplan } from './audit-replan.js';
import { auditIntensities, auditRoutes } from './audit-routes.js';
import { auditShifts } from './audit-shifts.js';
import { auditWorkings } from './audit-workings.js';
import type { ContractPlan } from './contract-plan.js';
import { differs, figure, reportInto, TOLERANCE, type Audit } from './findings.js';
import { historyOf, whatIsLeft } from './history.js';

export interface AuditResult {
  /** One sentence for each broken rule. A legal plan has none. */
  faults: string[];
  /** Counted afresh from the plan's trips or routes. */
  totals: Totals;
}

/** Holds a plan against every rule of the contract. It shares no rule's code with the planner. */
export function auditPlan(day: Day, plan: ContractPlan): AuditResult {
  const faults: string[] = [];
  const history = historyOf(day);
  const audit = { day: whatIsLeft(day, history), report: reportInto(faults) };
  const hasFleets = day.fleets.length > 0;
  const flows = auditFlows(audit, plan);
  const routes = auditRoutes(audit, plan.routes);
  if (!hasFleets && plan.shifts.length > 0)
    audit.report('depot', 'the plan has shifts, but the day has no fleets');
  const counted = hasFleets
    ? auditShifts(audit, plan.shifts, routes, flows, history)
    : auditIntensities(audit, routes, flows);
  auditReplan(audit, plan, history);
  auditWorkings(audit, plan.workings, flows);
  auditTotals(audit, plan, counted);
  return { faults: [...new Set(faults)], totals: { ...NOTHING, ...counted } };
}

function auditTotals({ day, report }: Audit, plan: ContractPlan, counted: Partial<Totals>): void {
  const hasFleets = day.fleets.length > 0;
  for (const [name, value] of Object.entries(counted) as [keyof Totals, number][]) {
    const stated = plan.totals[name] ?? (name === 'goodsCost' ? 0 : undefined);
    if (stated === undefined) {
      if (hasFleets || name !== 'tonnes') report('totals', `${name} is missing`);
    } else if (differs(stated, value, TOLERANCE.total + 1e-6 * value))
      report('totals', `${name} is stated as ${figure(stated)}, but comes to ${figure(value)}`);
  }
  const status = plan.unassigned.length > 0 ? 'partial' : 'complete';
  if (plan.status !== status) report('totals', `the status is "${plan.status}", but the plan is ${status}`);
  const reached = counted.cost ?? counted.emptyTonneKm!;
  if (typeof plan.lowerBound === 'number' && plan.lowerBound > reached + TOLERANCE.total)
    report('totals', `lowerBound is ${figure(plan.lowerBound)}, above the plan's own ${figure(reached)}`);
}
