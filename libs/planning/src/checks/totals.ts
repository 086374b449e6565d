import type { Totals } from '#contract';
import { sumOf, tidy } from '../model/amounts.js';
import type { Draft } from '../model/draft.js';
import { hauledTonnes } from '../model/hauled.js';
import type { TurnRules } from '../routes/turn-rules.js';

export function totalsOf(rules: TurnRules, draft: Draft): Totals {
  const { network, shiftRules } = rules;
  const measures = draft.shifts.map(({ fleet, trips }) => {
    shiftRules.check(fleet, trips);
    const { km, loadedKm, emptyKm, cost } = shiftRules;
    return { loadedKm, emptyKm, zeroKm: km - loadedKm - emptyKm, cost };
  });
  const total = (name: keyof (typeof measures)[number]): number =>
    tidy(sumOf(measures, (shift) => shift[name]));
  const totals: Totals = {
    trucks: draft.shifts.length,
    trips: sumOf(draft.shifts, ({ trips }) => trips.length),
    tonnes: tidy(sumOf(hauledTonnes(network.day, network.hauls, draft), (tonnes) => tonnes)),
    loadedKm: total('loadedKm'),
    emptyKm: total('emptyKm'),
    zeroKm: total('zeroKm'),
    cost: total('cost'),
  };
  if (network.day.fleets.length > 0) return totals;
  return {
    ...totals,
    loadedTonneKm: tidy(sumOf(draft.routes, ({ flows, intensity }) => intensity * rules.loadedKm(flows))),
    emptyTonneKm: tidy(rules.emptyTonneKm(draft.routes)),
  };
}
