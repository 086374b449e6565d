import { Evaluator } from '../evaluate/evaluator.js';
import { lengthOf } from '../evaluate/scheduler.js';
import { COST_EPSILON, sumOf } from '../model/amounts.js';
import { compareHauled } from '../model/hauled.js';
import type { Problem } from '../problem/problem.js';
import { shiftCost } from '../rules/pay.js';
import type { Shift } from './part.js';
import { copyInto, Tour } from './tour.js';

export interface Score {
  /** Tonnes for each priority, highest first. */
  hauled: number[];
  cost: number;
}

/** The contract's order of plans: most tonnes by priority, then least cost. */
export function isBetter(score: Score, than: Score): boolean {
  const gain = compareHauled(score.hauled, than.hauled);
  return gain === 0 ? score.cost < than.cost - COST_EPSILON : gain > 0;
}

export function scoreOf(problem: Problem, shifts: readonly Shift[]): Score {
  const { vehicles, level, lot, pricePerTonne } = problem;
  const score = { hauled: new Array<number>(problem.levelCount).fill(0), cost: 0 };
  const [evaluator, tour] = [new Evaluator(problem), new Tour(vehicles[0])];
  for (const { vehicle, trips, tonnes, times } of shifts) {
    tour.vehicle = vehicles[vehicle];
    copyInto(tour.trips, trips);
    tour.measure(evaluator);
    tour.setTimes(times);
    score.cost += tour.cost + tour.surcharge;
    trips.forEach((haul, trip) => {
      score.hauled[level[lot[haul]]] += tonnes[trip];
      score.cost += tonnes[trip] * pricePerTonne[haul];
    });
  }
  return score;
}

/** What a plan of these shifts costs in money. */
export function paidFor(problem: Problem, shifts: readonly Shift[]): number {
  const { vehicles, pricePerTonne } = problem;
  const evaluator = new Evaluator(problem);
  return (
    sumOf(vehicles, ({ idleCost }) => idleCost) +
    sumOf(shifts, ({ vehicle, trips, tonnes, times }) => {
      evaluator.check(vehicles[vehicle], trips);
      const goodsCost = sumOf([...trips.keys()], (trip) => tonnes[trip] * pricePerTonne[trips[trip]]);
      return (
        goodsCost +
        shiftCost(vehicles[vehicle], evaluator.km, trips.length, times ? lengthOf(times) : evaluator.minutes)
      );
    })
  );
}
