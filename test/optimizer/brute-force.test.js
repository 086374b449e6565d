import { planDay } from '#planning';
import { againstBruteForce } from './against-brute-force.js';
import { tinyDays } from './tiny-days.js';

test('on tiny days the bound is never above the optimum, and the plan is within 1% of it', async () => {
  const outcomes = new Set();
  for (const day of tinyDays(80, 7)) {
    const plan = await planDay({ ...day, options: { effort: 0.15 } }, { threads: 1 });
    const { haulsMost, optimum, leastForItsFlows } = againstBruteForce(day, plan);
    const verdict = {
      haulsMost,
      boundHolds: plan.lowerBound !== null && plan.lowerBound <= leastForItsFlows + 1e-4,
      nearOptimum: plan.totals.cost >= optimum - 1e-4 && plan.totals.cost <= 1.01 * optimum + 1e-4,
    };
    expect({ day, verdict }).toEqual({
      day,
      verdict: { haulsMost: true, boundHolds: true, nearOptimum: true },
    });
    outcomes
      .add(plan.status)
      .add(plan.totals.cost < plan.comparison.textbook.cost - 1e-3 ? 'cheaper' : 'same');
  }
  expect(outcomes).toEqual(new Set(['complete', 'partial', 'cheaper', 'same']));
}, 300_000);
