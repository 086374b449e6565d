import type { Day } from '#contract';
import type { Highs } from 'highs';
import { solveTransportation } from '../../lp/transportation.js';
import { addTo, priorityRanks } from '../../model/amounts.js';
import type { Haul } from '../../model/hauls.js';

/** So many whole trips or grams of a flow. */
export interface Load {
  haul: Haul;
  amount: number;
}

export interface LeastEmptyRuns {
  runs: { from: number; to: number; amount: number }[];
  /** How much of each load the runs close. */
  closed: number[];
  /** The dual price of a truck that arrives empty at each loading point. */
  loadingPrices: Map<number, number>;
}

/** Sends every truck from where it unloads to where one is wanted, at the least km. */
export function leastEmptyRuns(highs: Highs, day: Day, loads: readonly Load[]): LeastEmptyRuns {
  const [freed, wanted] = [new Map<number, number>(), new Map<number, number>()];
  for (const { haul, amount } of loads) {
    addTo(freed, haul.to, amount);
    addTo(wanted, haul.from, amount);
  }
  const [unloading, loading] = [[...freed.keys()], [...wanted.keys()]];
  const [sourceAt, sinkAt] = [unloading, loading].map(
    (points) => new Map(points.map((at, place) => [at, place])),
  );
  const ranks = priorityRanks(loads.map(({ haul }) => haul));
  const { moves, shortfalls, potentials } = solveTransportation(highs, {
    supplies: [...freed.values()],
    demands: [...wanted.values()],
    km: unloading.map((from) => Float64Array.from(loading, (to) => day.roads.km(from, to))),
    // A load that is left out frees no truck at one end, and wants none at the other.
    shortfalls: loads.map(({ haul, amount }) => ({
      source: sourceAt.get(haul.to),
      sink: sinkAt.get(haul.from),
      limit: amount,
      penalty: ranks.get(haul.priority)!,
    })),
  });
  return {
    runs: moves.map(({ source, sink, amount }) => ({ from: unloading[source], to: loading[sink], amount })),
    closed: loads.map(({ amount }, index) => amount - shortfalls[index]),
    loadingPrices: new Map(loading.map((point, sink) => [point, potentials[unloading.length + sink]])),
  };
}
