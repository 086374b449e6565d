import { availableParallelism } from 'node:os';
import type { Day, StopCause, Warning } from '#contract';
import { planTextbook } from '../checks/textbook.js';
import { openHauls } from '../model/hauls.js';
import type { ChainedResults, OptimizeResult, StageContext, TextbookResult } from '../model/stage.js';
import { optimizeRoutes } from '../routes/optimize-routes.js';
import { TurnRules } from '../routes/turn-rules.js';
import { Network } from '../shifts/network.js';
import { type Best, searchShifts } from './search-shifts.js';
import type { SearchPool } from './search-pool.js';
import { ThreadPool } from './thread-pool.js';
import { InlinePool } from './inline-pool.js';

/** What the stages after this one, and writing the plan, are expected to take. */
const CLOSING_MS = 60;
const CLOSING_MS_PER_FLOW = 0.4;
const MAX_CLOSING_SHARE = 0.1;
/** Up to this many flows and loads, a search is over before threads would have started. */
const TINY_FLOWS = 12;
const TINY_LOADS = 60;
const WARM_THREADS = 2;

/** The `optimize` stage: from the textbook plan to the best one that the limits allow, with its bound. */
export async function optimize(
  day: Day,
  results: ChainedResults,
  context: StageContext = {},
): Promise<OptimizeResult> {
  const { startedAt = Date.now(), resumeFrom, signal } = context;
  const { timeLimitSec, effort } = day.options;
  const { flows } = results.transport;
  const endsAt = effort === undefined ? startedAt + 1000 * timeLimitSec : undefined;
  const closingMs = Math.min(
    CLOSING_MS + CLOSING_MS_PER_FLOW * flows.length,
    MAX_CLOSING_SHARE * 1000 * timeLimitSec,
  );
  const deadline = endsAt && endsAt - closingMs;
  const network = new Network(day, openHauls(day, flows));
  const threads = new ThreadPool({ request: day.request, flows }, context.threads ?? availableParallelism());
  const pool: SearchPool = context.pool ?? (isTiny(network) ? new InlinePool(day, flows) : threads);
  try {
    if (pool === threads && day.fleets.length > 0) threads.warmUp(WARM_THREADS);
    const textbook: TextbookResult = resumeFrom?.textbook ?? planTextbook(day, results, network);
    const warnings = resumeFrom?.warnings ?? overrunWarnings(day, startedAt, endsAt);
    const resultOf = (best: Best, stoppedBy: StopCause): OptimizeResult => ({
      draft: best.draft,
      lowerBound: best.lowerBound,
      stoppedBy,
      textbook,
      warnings,
    });
    const report = (best: Best, cost: number): void => {
      const trucks = day.fleets.length > 0 ? best.draft.shifts.length : undefined;
      context.onProgress?.({ stage: 'optimize', cost, lowerBound: best.lowerBound, trucks });
      context.onBest?.(resultOf(best, 'interrupted'));
    };
    const start: Best = resumeFrom ?? { draft: textbook.draft, lowerBound: 0 };
    const limits = { deadline, effort, signal };
    const found =
      day.fleets.length > 0
        ? await searchShifts(network, start, pool, limits, report)
        : await optimizeRoutes(day, results, start.draft, {
            ...limits,
            onImproved: (best) => report(best, new TurnRules(network).emptyTonneKm(best.draft.routes)),
          });
    return resultOf(found, found.stoppedBy);
  } finally {
    await threads.close();
  }
}

function isTiny({ hauls, smallestLoad }: Network): boolean {
  const loads = hauls.reduce((sum, { tonnes }, haul) => sum + tonnes / smallestLoad[haul], 0);
  return hauls.length <= TINY_FLOWS && loads <= TINY_LOADS;
}

function overrunWarnings({ options }: Day, startedAt: number, endsAt: number | undefined): Warning[] {
  if (endsAt === undefined || Date.now() <= endsAt) return [];
  const seconds = ((Date.now() - startedAt) / 1000).toFixed(1);
  const message = `The first legal plan took ${seconds} s, past the time limit of ${options.timeLimitSec} s, so it was not improved. Give the search more time.`;
  return [{ code: 'time-limit-overrun', message }];
}
