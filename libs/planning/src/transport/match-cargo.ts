import type { Day, Demand, Unassigned } from '#contract';
import type { Highs } from 'highs';
import { solveTransportation } from '../lp/transportation.js';
import { addTo, groupBy, priorityRanks, sumOf, toGrams, toTonnes } from '../model/amounts.js';
import { unmetDemand } from './unmet-demand.js';

export interface CargoMatch {
  deliveries: { from: number; demand: Demand; tonnes: number }[];
  unassigned: Unassigned[];
}

/**
 * One cargo's transportation problem. The amounts that the supplies can bring to the demands form a polymatroid,
 * so any penalties that rise with priority serve each priority as fully as the higher ones allow, and meet the most
 * tonnes in all.
 */
export function matchCargo(highs: Highs, day: Day, demands: Demand[]): CargoMatch {
  const stock = new Map<number, number>();
  for (const { point, cargo, tonnes } of day.supplies) {
    if (cargo === demands[0].cargo && toGrams(tonnes) > 0) addTo(stock, point, toGrams(tonnes));
  }
  const sources = [...stock.keys()];
  // Demands of one point and priority are alike to the model, and are served in the order given.
  const sinks = [...groupBy(demands, ({ to, priority }) => `${to} ${priority}`).values()];
  const wanting = new Map(demands.map((demand) => [demand, toGrams(demand.tonnes)]));
  const wanted = (some: Demand[]): number => sumOf(some, (demand) => wanting.get(demand)!);
  // A supply of 1e9 t stands for plenty, and need not swamp the small amounts.
  const plenty = 2 * wanted(demands);
  const ranks = priorityRanks(demands);
  const { moves, shortfalls } = solveTransportation(highs, {
    supplies: [...stock.values()].map((grams) => Math.min(grams, plenty)),
    demands: sinks.map(wanted),
    km: sources.map((from) => Float64Array.from(sinks, ([{ to }]) => day.roads.km(from, to))),
    shortfalls: [
      ...sources.map((_, source) => ({ source, penalty: 0 })),
      ...sinks.map(([{ priority }], sink) => ({ sink, penalty: ranks.get(priority)! })),
    ],
  });

  const deliveries = moves.flatMap(({ source, sink, amount }) =>
    sinks[sink].flatMap((demand) => {
      const grams = Math.min(amount, wanting.get(demand)!);
      amount -= grams;
      addTo(wanting, demand, -grams);
      return grams > 0 ? { from: sources[source], demand, tonnes: toTonnes(grams) } : [];
    }),
  );
  const supplies = [...stock].map(([point, grams], source) => ({
    point,
    tonnes: toTonnes(grams),
    hasSpare: shortfalls[source] > 0,
  }));
  const unassigned = [...wanting].flatMap(([demand, grams]) =>
    grams > 0 ? unmetDemand(day, demand, toTonnes(grams), supplies) : [],
  );
  return { deliveries, unassigned };
}
