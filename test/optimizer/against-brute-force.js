import { everyOutcome } from './brute-force.js';

const TONNES_EPSILON = 1e-4;

/** How a plan stands against every plan for its day. */
export function againstBruteForce(day, plan) {
  const outcomes = everyOutcome(day);
  const hauled = day.orders.map(({ tonnes }, index) => {
    const left = plan.unassigned.filter(({ flow }) => flow === `order-${index + 1}`);
    return left.reduce((rest, entry) => rest - entry.tonnes, tonnes);
  });
  const priorities = [...new Set(day.orders.map(({ priority = 0 }) => priority))].sort((a, b) => b - a);
  const gainOver = (tonnes) =>
    priorities
      .map((level) =>
        day.orders.reduce(
          (gain, { priority = 0 }, index) => gain + (priority === level ? tonnes[index] - hauled[index] : 0),
          0,
        ),
      )
      .find((gain) => Math.abs(gain) > TONNES_EPSILON) ?? 0;
  const leastCost = (isRival) => Math.min(...outcomes.filter(isRival).map(({ cost }) => cost));
  return {
    haulsMost: outcomes.every(({ tonnes }) => gainOver(tonnes) <= 0),
    optimum: leastCost(({ tonnes }) => gainOver(tonnes) === 0),
    /** What `lowerBound` is a floor on. */
    leastForItsFlows: leastCost(({ tonnes }) =>
      tonnes.every((amount, index) => amount >= hauled[index] - TONNES_EPSILON),
    ),
  };
}
