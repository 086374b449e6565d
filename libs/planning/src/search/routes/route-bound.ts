import type { Highs } from 'highs';
import { leastEmptyRuns } from '../../textbook/empty-runs/least-empty-runs.js';
import { sumOf, toGrams } from '../../model/amounts.js';
import type { Problem } from '../../problem/problem.js';

/** A price for each flow, and the most that a legal ring which starts with that flow gains against the prices. */
export interface PriceProof {
  prices: Float64Array;
  gains: Float64Array;
}

/** A floor on the empty tonne-km of every legal plan that hauls at least these tonnes. docs/method.md argues it. */
export function boundFrom(
  { hauls }: Problem,
  { prices, gains }: PriceProof,
  hauled: readonly number[],
): number {
  return sumOf([...hauls.keys()], (flow) => {
    const { tonnes } = hauls[flow];
    return Math.min(prices[flow] * hauled[flow], prices[flow] * tonnes) - gains[flow] * tonnes;
  });
}

/** Prices from the least empty runs for these tonnes. No ring gains against them, whatever its length. */
export function unruledProof(highs: Highs, { day, hauls }: Problem, hauled: readonly number[]): PriceProof {
  const loads = hauls.map((haul, flow) => ({ haul, amount: toGrams(hauled[flow]) }));
  const { loadingPrices } = leastEmptyRuns(highs, day, loads);
  const unloadingPrices = new Map<number, number>();
  for (const from of new Set(hauls.map(({ to }) => to))) {
    let least = Infinity;
    for (const [to, price] of loadingPrices) least = Math.min(least, day.roads.km(from, to) - price);
    unloadingPrices.set(from, least);
  }
  return {
    prices: Float64Array.from(hauls, ({ from, to }) => {
      const price = loadingPrices.get(from)! + unloadingPrices.get(to)!;
      // No ring passes a point with no road onward, so any price will do there.
      return price < Infinity ? price : 0;
    }),
    gains: new Float64Array(hauls.length),
  };
}
