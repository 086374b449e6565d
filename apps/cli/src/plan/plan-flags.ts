import type { ChainMethod, Method, PlanRequest } from '#contract';
import type { RoadFlags } from '../roads/road-flags.js';

export interface PlanFlags extends RoadFlags {
  out?: string[];
  outDir?: string;
  format?: string;
  decimalComma?: boolean;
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
  { method, chains, timeLimit, effort, seed }: PlanFlags,
): PlanRequest {
  const given = Object.entries({ method, chains, timeLimitSec: timeLimit, effort, seed }).filter(
    ([, value]) => value !== undefined,
  );
  const options = { ...request.options };
  if (timeLimit !== undefined) delete options.effort;
  return { ...request, options: { ...options, ...Object.fromEntries(given) } };
}
