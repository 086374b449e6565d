import { availableParallelism } from 'node:os';
import type { Day, StopCause, Warning } from '#contract';
import { TurnRules } from '../evaluate/turns.js';
import { adviceSeconds, ruleCostSeconds } from '../model/advice-time.js';
import { COST_EPSILON, sumOf } from '../model/amounts.js';
import type { SearchLimits } from '../model/budget.js';
import type { Draft } from '../model/draft.js';
import { HAULED_TOLERANCE } from '../model/hauled.js';
import type { ChainedResults, OptimizeResult, TextbookResult } from '../model/stage.js';
import type { Problem } from '../problem/problem.js';
import { Setting } from '../setup/setting.js';
import { Roster } from '../solution/roster.js';
import { polish } from '../solution/timetables.js';
import { planTextbook } from '../textbook/plan-textbook.js';
import type { StageContext } from './context.js';
import { type FoundPlan, foundPlanOf, shiftsOf } from './found-plan.js';
import { Incumbent } from './incumbent.js';
import { InlinePool } from './pool/inline-pool.js';
import type { SearchPool } from './pool/search-pool.js';
import { ThreadPool } from './pool/thread-pool.js';
import { optimizeRoutes } from './routes/optimize-routes.js';
import { searchShifts } from './search-shifts.js';

/** What the last touches, the stage after this one, and writing the plan are expected to take. */
const CLOSING_MS = 60;
const CLOSING_MS_PER_FLOW = 0.3;
const MAX_CLOSING_SHARE = 0.2;
/** Up to this many flows and loads, a search is over before threads would have started. */
const TINY_FLOWS = 12;
const TINY_LOADS = 60;
const USUAL_THREADS = 2;
/** A bound may pass the cost by this share, which is rounding. */
const BOUND_TOLERANCE = 1e-6;

/** A plan, what it costs, and the bound as it was proven. */
interface Standing extends FoundPlan {
  cost: number;
  lowerBound: number | null;
}

/** The `optimize` stage: from the textbook plan to the best one that the limits allow, with its bound. */
export async function optimize(
  day: Day,
  results: ChainedResults,
  context: StageContext = {},
): Promise<OptimizeResult> {
  const { startedAt = Date.now(), resumeFrom, signal, onProgress, onBest } = context;
  const { timeLimitSec, effort } = day.options;
  const { transport } = results;
  const setting = new Setting(day, transport);
  const tiny = isTiny(setting.relaxed);
  const threads = new ThreadPool(
    { request: day.request, transport },
    context.threads ?? availableParallelism(),
  );
  const pool: SearchPool = context.pool ?? (tiny ? new InlinePool(day, transport) : threads);
  try {
    if (pool === threads && day.fleets.length > 0) threads.warmUp(USUAL_THREADS);
    const textbookAt = Date.now();
    const textbook: TextbookResult = resumeFrom?.textbook ?? planTextbook(setting, results);
    // Other sources need their own workings, and a textbook plan to compare.
    const closingMs =
      CLOSING_MS +
      CLOSING_MS_PER_FLOW * transport.flows.length +
      (setting.chooses ? Date.now() - textbookAt : 0);
    const endsAt = effort === undefined ? startedAt + 1000 * timeLimitSec : undefined;
    const leavesLoads = transport.unassigned.length > 0 || isShort(setting, textbook.draft);
    const adviceMs =
      day.fleets.length > 0 ? 1000 * (ruleCostSeconds(day) + (leavesLoads ? adviceSeconds(day) : 0)) : 0;
    const deadline =
      endsAt && endsAt - Math.min(closingMs + adviceMs, MAX_CLOSING_SHARE * 1000 * timeLimitSec);
    const warnings =
      resumeFrom?.warnings.filter(({ code }) => code !== FALSE_BOUND) ??
      overrunWarnings(day, startedAt, endsAt);
    const resultOf = ({ cost, lowerBound, ...found }: Standing, stoppedBy: StopCause): OptimizeResult => {
      const shown = shownBound(lowerBound, cost);
      const isFalse = shown === null && lowerBound !== null;
      return {
        ...found,
        lowerBound: shown,
        stoppedBy,
        textbook,
        warnings: isFalse ? [...warnings, falseBound(lowerBound, cost)] : warnings,
      };
    };
    const report = (
      cost: number,
      lowerBound: number | null,
      trucks: number | undefined,
      found: () => FoundPlan,
    ): void => {
      onProgress?.({
        stage: 'optimize',
        cost,
        lowerBound: shownBound(lowerBound, cost) ?? undefined,
        trucks,
      });
      onBest?.(resultOf({ ...found(), cost, lowerBound }, 'interrupted'));
    };
    const start = resumeFrom ?? { draft: textbook.draft, lowerBound: 0 };
    const limits: SearchLimits = { deadline, effort, signal };
    const effortThreads = tiny ? 1 : USUAL_THREADS;
    if (day.fleets.length === 0) {
      const rules = new TurnRules(setting.relaxed);
      const { stoppedBy, ...best } = await optimizeRoutes(setting.relaxed, results, start.draft, {
        ...limits,
        searchers: { pool, effortThreads },
        onImproved: ({ draft, lowerBound }) =>
          report(rules.emptyTonneKm(draft.routes), lowerBound, undefined, () => ({ draft })),
      });
      return resultOf({ ...best, cost: rules.emptyTonneKm(best.draft.routes) }, stoppedBy);
    }
    const incumbent = new Incumbent(setting, shiftsOf(setting, start), start.lowerBound);
    const onChange = (): void =>
      report(incumbent.cost, incumbent.lowerBound, incumbent.shifts.length, () =>
        foundPlanOf(setting, incumbent.shifts),
      );
    const stoppedBy = await searchShifts(incumbent, pool, { ...limits, effortThreads }, onChange);
    const roster = new Roster(setting.open, incumbent.shifts);
    polish(roster);
    const searched = incumbent.cost;
    incumbent.shifts = roster.toShifts();
    const { lowerBound, shifts } = incumbent;
    // The same cost summed in another order must not show as a rise.
    const cost = Math.abs(incumbent.cost - searched) < COST_EPSILON ? searched : incumbent.cost;
    onProgress?.({
      stage: 'optimize',
      cost,
      lowerBound: shownBound(lowerBound, cost) ?? undefined,
      trucks: shifts.length,
    });
    return resultOf({ ...foundPlanOf(setting, shifts), cost, lowerBound }, stoppedBy);
  } finally {
    await threads.close();
  }
}

function isShort({ flows }: Setting, { shifts }: Draft): boolean {
  return (
    sumOf(shifts, ({ tonnes = [] }) => sumOf(tonnes, Number)) <
    sumOf(flows, ({ tonnes }) => tonnes) - HAULED_TOLERANCE
  );
}

function isTiny({ hauls, smallestLoad }: Problem): boolean {
  return (
    hauls.length <= TINY_FLOWS &&
    sumOf([...hauls.keys()], (haul) => hauls[haul].tonnes / smallestLoad[haul]) <= TINY_LOADS
  );
}

/** A bound above the cost of a legal plan is false, and a user gets none in its place. */
function shownBound(bound: number | null, cost: number): number | null {
  return bound === null || bound > cost + BOUND_TOLERANCE * (1 + cost) ? null : Math.min(bound, cost);
}

const FALSE_BOUND = 'false-bound';

const falseBound = (bound: number, cost: number): Warning => ({
  code: FALSE_BOUND,
  message: `The plan is legal, but it has no bound: the search proved ${bound.toFixed(2)}, which is above its cost of ${cost.toFixed(2)}. This is a bug in Ringhaul.`,
});

function overrunWarnings({ options }: Day, startedAt: number, endsAt: number | undefined): Warning[] {
  if (endsAt === undefined || Date.now() <= endsAt) return [];
  const seconds = ((Date.now() - startedAt) / 1000).toFixed(1);
  const message = `The first legal plan took ${seconds} s, past the time limit of ${options.timeLimitSec} s, so it was not improved. Give the search more time.`;
  return [{ code: 'time-limit-overrun', message }];
}
