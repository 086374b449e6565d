import type { Day, Plan } from '#contract';
import { auditPlan } from '../audit/audit-plan.js';
import type { ChainedResults, OptimizeResult } from '../model/stage.js';
import { counted, listed } from '../model/wording.js';
import { assemblePlan } from './assemble-plan.js';

/** The last stage. A plan that breaks a rule is never handed out. */
export function checkedPlan(day: Day, results: ChainedResults & { optimize?: OptimizeResult }): Plan {
  const plan = assemblePlan(day, results);
  const { faults } = auditPlan(day, plan);
  if (faults.length === 0) return plan;
  throw new Error(
    `The plan is withheld, because its audit found ${counted(faults.length, 'fault')}: ${listed(faults)}. This is a bug in Ringhaul.`,
  );
}
