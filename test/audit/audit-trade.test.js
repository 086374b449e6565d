import { openDay, validateRequest } from '#contract';
import { auditPlan, readPlan } from '#planning';
import { changed } from './changed.js';
import { FAULTY, FINER, LEGAL } from './trade-cases.js';

const audit = ({ day, plan }) => auditPlan(openDay(validateRequest(day)), readPlan(plan));

test.each(LEGAL)('passes $worked.name with $changes', ({ worked, changes }) => {
  expect(audit(changed(worked(), changes))).toEqual({ faults: [], totals: worked().plan.totals });
});

test.each([...FAULTY, ...FINER])('finds $fault', ({ worked, changes, fault }) => {
  expect(audit(changed(worked(), changes)).faults).toContainEqual(expect.stringMatching(fault));
});
