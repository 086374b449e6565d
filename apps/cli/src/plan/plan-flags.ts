import type { ChainMethod, Method, PlanRequest, Sourcing } from '#contract';
import type { ReadFlags } from '../io/read-flags.js';
import type { RoadFlags } from '../roads/road-flags.js';

/** What `replan` adds to a day. */
export interface News {
  planPath: string;
  now: string;
  reports?: string;
  keep?: string[];
  changeCost?: number;
}

export interface PlanFlags extends ReadFlags, RoadFlags {
  out?: string[];
  outDir?: string;
  format?: string;
  decimalComma?: boolean;
  changedOnly?: boolean;
  news?: News;
  sourcing?: Sourcing;
  method?: Method;
  chains?: ChainMethod;
  timeLimit?: number;
  effort?: number;
  seed?: number;
  threads?: number;
  explain?: boolean;
  server?: string;
  priority?: number;
}

/** Flags override `options`. An effort stands in place of the clock, so `--time-limit` also unseats the file's. */
export function withFlags(
  request: PlanRequest,
  { method, chains, timeLimit, effort, seed, sourcing }: PlanFlags,
): PlanRequest {
  const given = Object.entries({ method, chains, timeLimitSec: timeLimit, effort, seed }).filter(
    ([, value]) => value !== undefined,
  );
  const options = { ...request.options };
  if (timeLimit !== undefined) delete options.effort;
  return {
    ...request,
    ...(sourcing && { rules: { ...request.rules, sourcing } }),
    options: { ...options, ...Object.fromEntries(given) },
  };
}
