import type { Baseline, Comparison, EmptyRun, Totals } from '#contract';
import { truckTypesOf } from '../empty-runs/groups.js';
import { emptyRunKm } from '../empty-runs/plan-empty-runs.js';
import { addTo, sumOf, tidy } from '../model/amounts.js';
import type { Draft } from '../model/draft.js';
import { hauledTonnes } from '../model/hauled.js';
import type { TurnRules } from '../routes/turn-rules.js';
import type { Truck } from '../shifts/network.js';
import { MINUTES_EPSILON } from '../timetable/breaks.js';
import { totalsOf } from './totals.js';
import { turnMinutes, turnsWithin } from './turn-stock.js';

type Running = Omit<Baseline, 'tonnes'>;

export function comparisonOf(
  rules: TurnRules,
  draft: Draft,
  emptyRuns: EmptyRun[],
  textbook?: Draft,
): Comparison {
  return {
    outAndBack: outAndBack(rules, draft),
    ...(textbook && { textbook: baselineOf(totalsOf(rules, textbook)) }),
    leastEmptyKm: tidy(emptyRunKm(rules.network.day, emptyRuns)),
  };
}

const baselineOf = ({ trucks, tonnes, emptyKm, cost, emptyTonneKm }: Totals): Baseline => ({
  trucks,
  tonnes,
  emptyKm: emptyTonneKm ?? emptyKm,
  cost: emptyTonneKm ?? cost,
});

/** The draft's loads with every truck kept to one flow, heedless of fleet counts, hours and bays. */
function outAndBack(rules: TurnRules, draft: Draft): Baseline {
  const { day, hauls, trucks } = rules.network;
  const hauled = hauledTonnes(day, hauls, draft);
  const runnings = truckTypesOf(day).flatMap(({ fleets }) => {
    const tripCounts = new Map<number, number>();
    for (const { fleet, trips } of draft.shifts) {
      if (fleets.includes(fleet)) for (const flow of trips) addTo(tripCounts, flow, 1);
    }
    return [...tripCounts].map(([flow, trips]) =>
      fleets
        .map((fleet) => pendulumRunning(rules, trucks[fleet], flow, trips))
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
    cost: tidy(sumOf(runnings, ({ cost }) => cost)),
  };
}

function pendulumRunning(rules: TurnRules, truck: Truck, flow: number, trips: number): Running {
  const { network, shiftRules } = rules;
  shiftRules.check(truck.fleet, [flow]);
  const spareMin = truck.workLimit + MINUTES_EPSILON - shiftRules.minutes;
  const trucks = Math.ceil(
    trips / Math.min(trips, 1 + turnsWithin(spareMin, turnMinutes(network, truck, [flow]))),
  );
  const emptyKm = (trips - trucks) * wayBackKm(rules, flow);
  const loadedKm = network.tripKm[flow];
  const zeroKm = shiftRules.km < Infinity ? shiftRules.km - loadedKm : wayBackKm(rules, flow);
  const km = trips * loadedKm + emptyKm + trucks * zeroKm;
  return { trucks, emptyKm, cost: trucks * truck.costPerShift + km * truck.costPerKm };
}

/** Where no road leads back, the loaded leg stands in for it, so that the comparison still has a figure. */
function wayBackKm(rules: TurnRules, flow: number): number {
  const km = rules.gapKm(flow, flow);
  return km < Infinity ? km : rules.network.tripKm[flow];
}
