import { groupBy } from '../../model/amounts.js';
import type { Problem } from '../../problem/problem.js';
import { type Part, wholeOf } from '../../solution/part.js';

/** The day cut where no truck and no stock can cross. Lots that no truck may haul are in no part. */
export function componentsOf(problem: Problem): Part[] {
  const { lots, vehicles, stock, tripKm } = problem;
  const kinds = [
    ...groupBy(
      vehicles.filter(({ count }) => count > 0),
      ({ load }) => load,
    ),
  ];
  // A union-find over the kinds of vehicle, and after them the stocks.
  const parents = Array.from({ length: kinds.length + problem.stocks.length }, (_, node) => node);
  const rootOf = (node: number): number =>
    parents[node] === node ? node : (parents[node] = rootOf(parents[node]));
  const hasChoice = lots.some(({ hauls }) => hauls.length > 1);
  const isShared = (index: number): boolean => hasChoice && problem.stocks[index].tonnes < Infinity;
  const kindOfLot = lots.map(({ hauls, tonnes }) => {
    let first = -1;
    for (const haul of tonnes > 0 ? hauls : []) {
      kinds.forEach(([load], kind) => {
        if (load[haul] === 0 || tripKm[haul] === Infinity) return;
        if (first < 0) first = kind;
        parents[rootOf(kind)] = rootOf(first);
        if (stock[haul] >= 0 && isShared(stock[haul]))
          parents[rootOf(kinds.length + stock[haul])] = rootOf(first);
      });
    }
    return first;
  });
  // Nor can the later loads of a paced job go, once one cannot.
  for (const [lot, { previous }] of lots.entries())
    if (previous < 0)
      for (let each = lot; lots[each].next >= 0; each = lots[each].next)
        if (kindOfLot[each] < 0) kindOfLot[lots[each].next] = -1;
  const { stocks, counts } = wholeOf(problem);
  const hauled = [...lots.keys()].filter((lot) => kindOfLot[lot] >= 0);
  return [...groupBy(hauled, (lot) => rootOf(kindOfLot[lot]))].map(([root, own]) => {
    const loads = new Set(kinds.filter((_, kind) => rootOf(kind) === root).map(([load]) => load));
    return {
      lots: own,
      tonnes: own.map((lot) => lots[lot].tonnes),
      stocks,
      counts: vehicles.map(({ load, index }) => (loads.has(load) ? counts[index] : 0)),
    };
  });
}
