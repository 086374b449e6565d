import type { Day, Plan } from '#contract';
import { auditPlan } from '../audit/audit-plan.js';
import { counted, listed } from '../model/wording.js';
import { assemblePlan, type Results } from './assemble-plan.js';

/** The last stage. A plan that breaks a rule is never handed out: the textbook plan takes its place, if that is legal. */
export async function checkedPlan(day: Day, results: Results): Promise<Plan> {
  const plan = await assemblePlan(day, results);
  const { faults } = auditPlan(day, plan);
  if (faults.length === 0) return plan;
  const found = `its audit found ${counted(faults.length, 'fault')}: ${listed(faults)}. This is a bug in Ringhaul.`;
  const plain = results.optimize && (await assemblePlan(day, { ...results, optimize: undefined }));
  if (!plain || auditPlan(day, plain).faults.length > 0)
    throw new Error(`The plan is withheld, because ${found}`);
  const message = `This is the textbook plan, which keeps every rule. The optimizer's plan is withheld, because ${found}`;
  return { ...plain, warnings: [{ code: 'optimizer-rejected', message }, ...plain.warnings] };
}
