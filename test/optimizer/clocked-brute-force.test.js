import { validateRequest } from '#contract';
import { planDay } from '#planning';
import { sum } from '../planning/support.js';
import { everyClockedOutcome } from './clocked-brute-force.js';
import { clockedDays } from './clocked-days.js';

const least = (outcomes) => outcomes.reduce((cheapest, { cost }) => Math.min(cheapest, cost), Infinity);

test.each([
  ['windows, hours, bays and breaks', false],
  ['sources and the rules of the trade as well', true],
])(
  'on tiny days with %s, the plan is within 1% of the optimum and the bound is not above it',
  async (_, trade) => {
    const statuses = new Set();
    for (const day of clockedDays(60, 5, { trade })) {
      const plan = await planDay(validateRequest({ ...day, options: { effort: 0.1 } }), { threads: 1 });
      const outcomes = everyClockedOutcome(day);
      const jobOf = new Map(plan.flows.map(({ id, demand, removal }) => [id, demand ?? removal ?? id]));
      const trips = plan.shifts.flatMap((shift) => shift.trips);
      const hauled = (id) => sum(trips, ({ flow, tonnes }) => (jobOf.get(flow) === id ? tonnes : 0));
      const total = ({ tonnes }) => sum(Object.values(tonnes));
      const most = outcomes.reduce((highest, outcome) => Math.max(highest, total(outcome)), 0);
      const optimum = least(outcomes.filter((outcome) => total(outcome) === most));
      const rivals = outcomes.filter(({ tonnes }) =>
        Object.entries(tonnes).every(([id, amount]) => amount >= hauled(id) - 1e-4),
      );
      const { tonnes, cost } = plan.totals;
      expect
        .soft({
          day: JSON.stringify(day),
          tonnes,
          cost: cost >= optimum - 1e-4 && cost <= 1.01 * optimum ? optimum : cost,
          boundHolds: plan.lowerBound !== null && plan.lowerBound <= least(rivals) + 1e-4,
        })
        .toEqual({ day: JSON.stringify(day), tonnes: most, cost: optimum, boundHolds: true });
      statuses.add(plan.status);
    }
    expect(statuses).toEqual(new Set(['complete', 'partial']));
  },
);
