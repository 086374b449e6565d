import type { Day, Demand, Flow, Warning } from '#contract';
import { loadHighs } from '../lp/highs.js';
import { groupBy, toGrams } from '../model/amounts.js';
import type { TransportResult } from '../model/stage.js';
import { listed } from '../model/wording.js';
import { type CargoMatch, matchCargo } from './match-cargo.js';

/** Matches supplies to demands, cargo by cargo. Orders pass through as they are. */
export async function planTransport(day: Day): Promise<TransportResult> {
  const wanted = day.demands.filter(({ tonnes }) => toGrams(tonnes) > 0);
  const matches: CargoMatch[] = [];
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
