import type { Day, Flow, Plan, Warning } from '#contract';
import { lookAlikeWarnings } from '#contract/validation/look-alikes';
import { remainderWarnings, ruleCosts } from '../advice/savings.js';
import { slipWarnings } from '../advice/slips.js';
import { Trials } from '../advice/trials.js';
import { adviceBudget, ruleCostSeconds } from '../model/advice-time.js';
import { Allotment } from '../model/allotment.js';
import { tidy, toGrams, workingsUnit } from '../model/amounts.js';
import type { ChainedResults, OptimizeResult, TextbookResult } from '../model/stage.js';
import { pastWarnings } from '../replan/carry-on.js';
import { changesOf } from '../replan/changes.js';
import { lostTripWarnings } from '../replan/lost-trips.js';
import { Setting } from '../setup/setting.js';
import { planChains } from '../textbook/chains/plan-chains.js';
import { emptyRunKm, planEmptyRuns } from '../textbook/empty-runs/plan-empty-runs.js';
import { planTextbook } from '../textbook/plan-textbook.js';
import { type UnmetJob, unmetJobs } from '../textbook/transport/unmet-jobs.js';
import { bayUseOf } from './bay-use.js';
import { baselineOf, outAndBack } from './comparison.js';
import { costsOf } from './costs.js';
import { dayWarnings } from './day-warnings.js';
import { haulageOf } from './haulage.js';
import { unassignedOf } from './left-behind.js';

export type Results = ChainedResults & { optimize?: OptimizeResult };

/** The classical method's work on one list of flows. */
interface Worked extends ChainedResults {
  setting: Setting;
  textbook: TextbookResult;
}

/** The plan of the optimizer's draft or, where there is none, of the repaired chains. */
export async function assemblePlan(day: Day, results: Results): Promise<Plan> {
  const { optimize } = results;
  const given = new Setting(day, results.transport);
  const nearest: Worked = {
    ...results,
    setting: given,
    textbook: optimize?.textbook ?? planTextbook(given, results),
  };
  const worked = optimize?.flows ? await workAgain(nearest, optimize.flows) : nearest;
  const { setting, transport, 'empty-runs': runs, chains, textbook } = worked;
  const { flows } = transport;
  const { draft } = optimize ?? textbook;
  const haulage = haulageOf(setting, flows, draft);
  const { shifts, totals } = haulage;
  const trials = day.fleets.length > 0 ? new Trials(setting, transport, draft, adviceBudget(day)) : undefined;
  const workbook = { flows, unmet: unmetBy(setting), chains: chains.chains, repairs: textbook.repairs };
  const unassigned = unassignedOf(setting, workbook, haulage, trials);
  const isSearched = optimize && optimize.stoppedBy !== 'interrupted' && !setting.past;
  const savings =
    trials && !setting.past
      ? [...remainderWarnings(trials), ...(isSearched ? ruleCosts(trials, ruleCostSeconds(day)) : [])]
      : [];
  const baseline = (of: Worked): ReturnType<typeof baselineOf> =>
    baselineOf(haulageOf(of.setting, of.transport.flows, of.textbook.draft).totals);
  const onNearest = optimize && baseline(nearest);
  const { past } = setting;
  return {
    version: 1,
    ...(day.request.name !== undefined && { name: day.request.name }),
    method: optimize ? 'optimal' : 'textbook',
    status: unassigned.length > 0 ? 'partial' : 'complete',
    flows,
    workings: {
      unit: workingsUnit(day).name,
      emptyRuns: runs.emptyRuns,
      chains: chains.chains,
      repairs: textbook.repairs,
    },
    routes: haulage.book.routes,
    shifts,
    unassigned,
    totals,
    lowerBound: optimize && optimize.lowerBound !== null ? tidy(optimize.lowerBound) : null,
    ...(optimize && { stoppedBy: optimize.stoppedBy }),
    comparison: {
      outAndBack: outAndBack(setting.relaxed, haulage),
      ...(onNearest && { textbook: onNearest }),
      ...(worked !== nearest && !past && { nearestSources: onNearest, chosenSources: baseline(worked) }),
      leastEmptyKm: tidy(emptyRunKm(day, runs.emptyRuns)),
    },
    bays: bayUseOf(setting.relaxed, haulage.driven),
    ...(day.fleets.length > 0 && { costs: costsOf(day, { flows, shifts }) }),
    warnings: [...warningsOf(worked, draft, optimize), ...savings],
    ...(past && { changes: changesOf(past, { flows, shifts }), replannedAt: past.now }),
  };
}

/** The workings have to close the flows that the plan has, so they are made again where the search chose others. */
async function workAgain({ setting: { fullDay }, transport: first }: Worked, flows: Flow[]): Promise<Worked> {
  const setting = new Setting(fullDay, { ...first, flows });
  const transport = { ...first, flows, unassigned: [] };
  const runs = await planEmptyRuns(fullDay, transport);
  const results = { transport, 'empty-runs': runs, chains: planChains(fullDay, transport, runs) };
  return { ...results, setting, textbook: planTextbook(setting, results, false) };
}

function unmetBy({ day, flows }: Setting): UnmetJob[] {
  const allotment = new Allotment(day);
  for (const { job, stock, tonnes } of flows) if (stock) allotment.give(job, stock, toGrams(tonnes));
  return unmetJobs(allotment);
}

function warningsOf(
  { setting, transport, 'empty-runs': runs }: Worked,
  draft: TextbookResult['draft'],
  optimize?: OptimizeResult,
): Warning[] {
  return [
    ...lookAlikeWarnings(setting.fullDay.request),
    ...transport.warnings,
    ...runs.warnings,
    ...dayWarnings(setting.day, setting.flows, draft),
    ...slipWarnings(setting.day, setting.flows, draft),
    ...(setting.past
      ? [
          ...pastWarnings(setting.past),
          ...lostTripWarnings(setting.fixed, setting.past, setting.flows, draft),
        ]
      : []),
    ...(optimize?.warnings ?? []),
  ];
}
