import { setImmediate } from 'node:timers/promises';
import type { Plan, PlanRequest } from '#contract';
import { openDay } from '#contract/day/index';
import type { StageResults } from './model/stage.js';
import type { StageContext } from './search/context.js';
import { runStage, stagesOf } from './stages.js';

/** Runs every stage of a valid request, in this process. */
export async function planDay(request: PlanRequest, context: StageContext = {}): Promise<Plan> {
  const timed = { ...context, startedAt: context.startedAt ?? Date.now() };
  const day = openDay(request);
  const results: Partial<StageResults> = {};
  for (const stage of stagesOf(request)) {
    // Lets a stop signal that came during the last stage through.
    await setImmediate();
    Object.assign(results, { [stage]: await runStage(stage, day, results, timed) });
  }
  return results.checks!;
}
