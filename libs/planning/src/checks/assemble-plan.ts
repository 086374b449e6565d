import type { Day, Plan } from '#contract';
import { lookAlikeWarnings } from '#contract/validation/look-alikes';
import { tidy, workingsUnit } from '../model/amounts.js';
import { openHauls } from '../model/hauls.js';
import type { ChainedResults, OptimizeResult } from '../model/stage.js';
import { TurnRules } from '../routes/turn-rules.js';
import { Network } from '../shifts/network.js';
import { bayUseOf } from './bay-use.js';
import { comparisonOf } from './comparison.js';
import { dayWarnings } from './day-warnings.js';
import { describeShifts } from './describe-shifts.js';
import { unhauledFlows } from './reasons/unhauled.js';
import { RouteBook } from './route-book.js';
import { planTextbook } from './textbook.js';
import { totalsOf } from './totals.js';

/** The plan of the optimizer's draft or, where there is none, of the repaired chains. */
export function assemblePlan(day: Day, results: ChainedResults & { optimize?: OptimizeResult }): Plan {
  const { transport, 'empty-runs': runs, chains: traced, optimize } = results;
  const network = new Network(day, openHauls(day, transport.flows));
  const rules = new TurnRules(network);
  const textbook = optimize?.textbook ?? planTextbook(day, results, network);
  const { draft } = optimize ?? textbook;

  const book = new RouteBook(rules);
  const byFleetAndDeparture = draft.shifts.toSorted(
    (a, b) => a.fleet - b.fleet || a.times.leaveAt - b.times.leaveAt,
  );
  const shifts = describeShifts(rules, byFleetAndDeparture, book);
  for (const { flows, intensity } of draft.routes) {
    const route = book.routeOf(flows);
    route.intensity = tidy((route.intensity ?? 0) + intensity, 9);
  }
  const unassigned = [
    ...transport.unassigned,
    ...unhauledFlows(rules, draft, traced.chains, textbook.repairs),
  ];
  const totals = totalsOf(rules, draft);
  return {
    version: 1,
    ...(day.request.name !== undefined && { name: day.request.name }),
    method: optimize ? 'optimal' : 'textbook',
    status: unassigned.length > 0 ? 'partial' : 'complete',
    flows: transport.flows,
    workings: {
      unit: workingsUnit(day).name,
      emptyRuns: runs.emptyRuns,
      chains: traced.chains,
      repairs: textbook.repairs,
    },
    routes: book.routes,
    shifts,
    unassigned,
    totals,
    lowerBound: optimize ? tidy(optimize.lowerBound) : null,
    ...(optimize && { stoppedBy: optimize.stoppedBy }),
    comparison: comparisonOf(rules, draft, runs.emptyRuns, optimize?.textbook.draft),
    bays: bayUseOf(network, draft.shifts),
    warnings: [
      ...lookAlikeWarnings(day.request),
      ...transport.warnings,
      ...runs.warnings,
      ...dayWarnings(day, network.hauls, draft),
      ...(optimize?.warnings ?? []),
    ],
  };
}
