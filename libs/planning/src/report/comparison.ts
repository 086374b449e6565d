import type { Baseline, Totals } from '#contract';
import { TurnRules } from '../evaluate/turns.js';
import { addTo, MINUTES_EPSILON, sumOf, tidy } from '../model/amounts.js';
import type { Problem } from '../problem/problem.js';
import type { Vehicle } from '../problem/vehicles.js';
import { shiftCost } from '../rules/pay.js';
import { truckTypesOf } from '../textbook/empty-runs/groups.js';
import { turnMinutes, turnsWithin } from '../textbook/shifts/turn-stock.js';
import type { Haulage } from './haulage.js';

type Running = Omit<Baseline, 'tonnes'>;

export const baselineOf = ({ trucks, tonnes, emptyKm, cost, emptyTonneKm }: Totals): Baseline => ({
  trucks,
  tonnes,
  emptyKm: emptyTonneKm ?? emptyKm,
  cost: emptyTonneKm ?? cost,
});

/** The same loads with every truck kept to one flow, heedless of fleet counts, hours and bays. */
export function outAndBack(problem: Problem, { driven, hauled, totals }: Haulage): Baseline {
  const { day, vehicles } = problem;
  const rules = new TurnRules(problem);
  const runnings = truckTypesOf(day).flatMap(({ fleets }) => {
    const tripCounts = new Map<number, number>();
    for (const { vehicle, trips } of driven) {
      if (fleets.includes(vehicles[vehicle].fleets[0])) for (const flow of trips) addTo(tripCounts, flow, 1);
    }
    const own = problem.vehiclesOf(fleets);
    return [...tripCounts].map(([flow, trips]) =>
      own
        .map((vehicle) => pendulumRunning(rules, vehicle, flow, trips))
        .reduce((best, running) => (running.cost < best.cost ? running : best)),
    );
  });
  if (day.fleets.length === 0) {
    for (const [flow, tonnes] of hauled.entries()) {
      const tonneKm = tonnes > 0 ? tonnes * wayBackKm(rules, flow) : 0;
      runnings.push({ trucks: 0, emptyKm: tonneKm, cost: tonneKm });
    }
  }
  return {
    trucks: sumOf(runnings, (running) => running.trucks),
    tonnes: tidy(sumOf(hauled, (tonnes) => tonnes)),
    emptyKm: tidy(sumOf(runnings, ({ emptyKm }) => emptyKm)),
    cost: tidy(sumOf(runnings, ({ cost }) => cost) + (totals.goodsCost ?? 0)),
  };
}

function pendulumRunning(rules: TurnRules, vehicle: Vehicle, flow: number, trips: number): Running {
  const { problem, evaluator } = rules;
  evaluator.check(vehicle, [flow]);
  const turnMin = turnMinutes(problem, vehicle, [flow]);
  const perShift = 1 + turnsWithin(vehicle.workLimit + MINUTES_EPSILON - evaluator.workMin, turnMin);
  const trucks = Math.ceil(trips / Math.min(trips, perShift));
  const emptyKm = (trips - trucks) * wayBackKm(rules, flow);
  const loadedKm = problem.tripKm[flow];
  const hasRoads = evaluator.workMin < Infinity;
  const zeroKm = hasRoads ? evaluator.km - loadedKm : wayBackKm(rules, flow);
  const minutes =
    (hasRoads ? evaluator.workMin : 2 * vehicle.tripMin[flow]) +
    (trips > trucks ? (trips / trucks - 1) * turnMin : 0);
  return {
    trucks,
    emptyKm,
    cost:
      trucks * shiftCost(vehicle, (trips * loadedKm + emptyKm) / trucks + zeroKm, trips / trucks, minutes),
  };
}

/** Where no road leads back, the loaded leg stands in for it, so that the comparison still has a figure. */
function wayBackKm(rules: TurnRules, flow: number): number {
  const km = rules.gapKm(flow, flow);
  return km < Infinity ? km : rules.problem.tripKm[flow];
}
