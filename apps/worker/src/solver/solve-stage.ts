import type { Day, Plan, Stage } from '#contract';
import type { RoadOptions } from '#formats';
import {
  runStage,
  stagesOf,
  type OptimizeResult,
  type SearchPool,
  type SearchResult,
  type StageResults,
} from '#planning';
import type { Outcome, StageOutput } from '#pipeline';
import { pack, packQuickly, unpack } from '#pipeline/store/packed';
import { Checkpoints } from './checkpoints.js';
import type { StageHost } from './hosts.js';
import { dayOf, load } from './plan-cache.js';
import { withRoads } from './roads.js';

export interface StageInput {
  planKey: string;
  stage: Stage;
  /** What the plan has used of its time limit. */
  spentMs: number;
  roads?: RoadOptions;
  /** That in which the plan is stored. */
  format: number;
}

export async function solveStage(
  { planKey, stage, spentMs, format, roads }: StageInput,
  host: StageHost,
): Promise<StageOutput> {
  const beganAt = Date.now();
  const day = asAccepted(await dayOf(planKey, host), format);
  const stages = stagesOf(day.request);
  const position = stages.indexOf(stage);
  const earlier = stages.slice(0, position).map(async (each) => [each, await load(host, each)]);
  const results = Object.fromEntries(await Promise.all(earlier)) as Partial<StageResults>;

  const startedAt = beganAt - spentMs;
  const result =
    stage === 'optimize'
      ? await coordinate(day, results, host, beganAt, startedAt)
      : await runStage(stage, day, results, { startedAt });

  const next = stages.at(position + 1);
  const output = next
    ? { result: packQuickly(result), next }
    : {
        result: pack(await withRoads(day.request, result as Plan, host, roads)),
        outcome: outcomeOf(day, result as Plan),
      };
  return { ...output, elapsedMs: Date.now() - beganAt };
}

/** A request in format 1 was accepted when the nearest supply was the only choice. */
const asAccepted = (day: Day, format: number): Day =>
  format === 1 ? { ...day, rules: { ...day.rules, sourcing: 'nearest' } } : day;

async function coordinate(
  day: Day,
  results: Partial<StageResults>,
  host: StageHost,
  beganAt: number,
  startedAt: number,
): Promise<OptimizeResult> {
  const stop = new AbortController();
  void host.untilStopWanted().then(() => stop.abort());
  const saved = await host.read<OptimizeResult>('best');
  const checkpoints = new Checkpoints(host, beganAt);
  const result = await runStage('optimize', day, results, {
    startedAt,
    signal: stop.signal,
    pool: poolOn(host),
    resumeFrom: saved && unpack(saved),
    onBest: checkpoints.onBest,
    onProgress: checkpoints.onProgress,
  });
  await checkpoints.close();
  return result;
}

function poolOn(host: StageHost): SearchPool {
  let tasks = 0;
  return {
    size: () => host.searchSlots(),
    async run(task, signal) {
      signal.throwIfAborted();
      const number = ++tasks;
      const drop = (): void => void host.dropTask(number);
      signal.addEventListener('abort', drop);
      try {
        return unpack<SearchResult>(await host.runTask(number, packQuickly(task)));
      } finally {
        signal.removeEventListener('abort', drop);
      }
    },
  };
}

function outcomeOf({ rules }: Day, { status, totals, lowerBound, changes }: Plan): Outcome {
  const maxLinks = Number.isFinite(rules.maxLinks) ? rules.maxLinks : null;
  return { status, totals, lowerBound, rules: { ...rules, maxLinks }, changedShifts: changes?.length };
}
