import type { Flow, Shift as PlanShift, Totals } from '#contract';
import { TurnRules } from '../evaluate/turns.js';
import { sumOf, tidy } from '../model/amounts.js';
import type { Draft } from '../model/draft.js';
import { tonnesOfRoutes } from '../model/hauled.js';
import type { Setting } from '../setup/setting.js';
import { fromDraft } from '../solution/drafts.js';
import { type Shift, tonnesOfShifts } from '../solution/part.js';
import { describeShifts } from './describe-shifts.js';
import { nameShifts } from './name-shifts.js';
import { RouteBook } from './route-book.js';

/** A draft as a plan shows it. */
export interface Haulage {
  book: RouteBook;
  shifts: PlanShift[];
  totals: Totals;
  /** The shifts that have trips, over the flows. */
  driven: Shift[];
  /** By flow. */
  hauled: number[];
}

export function haulageOf(setting: Setting, flows: Flow[], draft: Draft): Haulage {
  const { day, relaxed: problem } = setting;
  const rules = new TurnRules(problem);
  const book = new RouteBook(rules);
  const drafts = draft.shifts.toSorted((a, b) => a.fleet - b.fleet || a.times.leaveAt - b.times.leaveAt);
  const driven = fromDraft(problem, drafts, setting.flows);
  const shifts = nameShifts(setting, drafts, describeShifts(rules, flows, driven, book));
  for (const { flows, intensity } of draft.routes) {
    const route = book.routeOf(flows);
    route.intensity = tidy((route.intensity ?? 0) + intensity, 9);
  }
  const hauled =
    day.fleets.length > 0
      ? [...tonnesOfShifts(problem, driven)]
      : tonnesOfRoutes(problem.hauls, draft.routes);
  const total = (name: 'loadedKm' | 'emptyKm' | 'zeroKm' | 'cost'): number =>
    tidy(sumOf(shifts, (shift) => shift[name]));
  const totals: Totals = {
    trucks: driven.length,
    trips: sumOf(driven, ({ trips }) => trips.length),
    tonnes: tidy(sumOf(hauled, (tonnes) => tonnes)),
    loadedKm: total('loadedKm'),
    emptyKm: total('emptyKm'),
    zeroKm: total('zeroKm'),
    goodsCost:
      day.fleets.length > 0
        ? tidy(sumOf([...hauled.keys()], (flow) => hauled[flow] * problem.pricePerTonne[flow]))
        : 0,
    cost: total('cost'),
  };
  if (day.fleets.length === 0) {
    totals.loadedTonneKm = tidy(
      sumOf(draft.routes, ({ flows, intensity }) => intensity * rules.loadedKm(flows)),
    );
    totals.emptyTonneKm = tidy(rules.emptyTonneKm(draft.routes));
  }
  return { book, shifts, totals, driven, hauled };
}
