import type { Day, Demand, Flow, Unassigned, Warning } from '#contract';
import type { Highs } from 'highs';
import { loadHighs } from '../lp/highs.js';
import { solveTransportation } from '../lp/transportation.js';
import { addTo, groupBy, priorityRanks, toGrams, toTonnes } from '../model/amounts.js';
import type { TransportResult } from '../model/stage.js';
import { listed } from '../model/wording.js';
import { unmetDemand } from './unmet-demand.js';

interface Delivery {
  from: number;
  demand: Demand;
  tonnes: number;
}

/** Matches supplies to demands, cargo by cargo. Orders pass through as they are. */
export async function planTransport(day: Day): Promise<TransportResult> {
  const wanted = day.demands.filter(({ tonnes }) => toGrams(tonnes) > 0);
  const matches = [];
  for (const demands of groupBy(wanted, ({ cargo }) => cargo).values()) {
    matches.push(matchCargo(await loadHighs(), day, demands));
  }
  const flowOf = (id: string, from: number, { to, cargo }: Demand, tonnes: number): Flow => ({
    id,
    from: day.points[from].id,
    to: day.points[to].id,
    cargo: day.cargoes[cargo].id,
    tonnes,
  });
  const ids = freeFlowIds(day);
  return {
    flows: [
      ...day.orders.map((order) => flowOf(order.id, order.from, order, order.tonnes)),
      ...matches
        .flatMap(({ deliveries }) => deliveries)
        .map(({ from, demand, tonnes }) => ({
          ...flowOf(ids.next().value, from, demand, tonnes),
          demand: demand.id,
        })),
    ],
    unassigned: matches.flatMap(({ unassigned }) => unassigned),
    warnings: zeroTonneWarnings(day),
  };
}

/**
 * The sets of demands that the supplies can meet form a polymatroid. So any penalties that rise with priority
 * serve each priority as fully as the higher ones allow, and meet the most tonnes in all.
 */
function matchCargo(
  highs: Highs,
  day: Day,
  demands: Demand[],
): { deliveries: Delivery[]; unassigned: Unassigned[] } {
  const stock = new Map<number, number>();
  for (const { point, cargo, tonnes } of day.supplies) {
    if (cargo === demands[0].cargo && toGrams(tonnes) > 0) addTo(stock, point, toGrams(tonnes));
  }
  const sources = [...stock.keys()];
  const ranks = priorityRanks(demands);
  const { moves, shortfalls } = solveTransportation(highs, {
    supplies: [...stock.values()],
    demands: demands.map(({ tonnes }) => toGrams(tonnes)),
    km: sources.map((from) => Float64Array.from(demands, ({ to }) => day.roads.km(from, to))),
    shortfalls: [
      ...demands.map(({ priority }, sink) => ({ sink, penalty: ranks.get(priority)! })),
      ...sources.map((_, source) => ({ source, penalty: 0 })),
    ],
  });
  const supplies = [...stock].map(([point, grams], source) => ({
    point,
    tonnes: toTonnes(grams),
    hasSpare: shortfalls[demands.length + source] > 0,
  }));
  return {
    deliveries: moves.map(({ source, sink, amount }) => ({
      from: sources[source],
      demand: demands[sink],
      tonnes: toTonnes(amount),
    })),
    unassigned: demands.flatMap((demand, sink) =>
      shortfalls[sink] > 0 ? unmetDemand(day, demand, toTonnes(shortfalls[sink]), supplies) : [],
    ),
  };
}

/** `flow-1`, `flow-2` and so on, but for the ids that the user has taken. */
function* freeFlowIds(day: Day): Generator<string, never> {
  const taken = new Set([...day.orders, ...day.demands].map(({ id }) => id));
  for (let number = 1; ; number++) if (!taken.has(`flow-${number}`)) yield `flow-${number}`;
}

function zeroTonneWarnings(day: Day): Warning[] {
  const ids = [...day.orders, ...day.demands]
    .filter(({ tonnes }) => toGrams(tonnes) === 0)
    .map(({ id }) => id);
  if (ids.length === 0) return [];
  return [{ code: 'zero-tonnes', message: `There is nothing to haul for ${listed(ids)}: the tonnes are 0.` }];
}
