import { once, setMaxListeners } from 'node:events';
import type { StopCause } from '#contract';
import type { DraftShift } from '../model/draft.js';
import type { OptimizeResult } from '../model/stage.js';
import type { SearchLimits } from '../routes/work-budget.js';
import type { Network } from '../shifts/network.js';
import { stagger } from '../timetable/stagger.js';
import { Coordinator } from './coordinator.js';
import { Incumbent } from './incumbent.js';
import type { SearchPool } from './search-pool.js';

/** How long after the deadline a task's result is still waited for, and departures are still staggered. */
const GRACE_MS = 700;

export type Best = Pick<OptimizeResult, 'draft' | 'lowerBound'>;

/** Searches from legal shifts until a limit, a stop signal or the coordinator ends it. */
export async function searchShifts(
  network: Network,
  start: Best,
  pool: SearchPool,
  { deadline, effort, signal }: SearchLimits,
  onBest: (best: Best, cost: number) => void,
): Promise<Best & { stoppedBy: StopCause }> {
  const incumbent = new Incumbent(network, start.draft.shifts, start.lowerBound);
  const bestOf = (shifts: DraftShift[]): Best => ({
    draft: { shifts, routes: [] },
    lowerBound: Math.min(incumbent.lowerBound, incumbent.score.cost),
  });
  const report = (): void => onBest(bestOf(incumbent.shifts), incumbent.score.cost);
  report();
  const over = new AbortController();
  // Every running task listens to it.
  setMaxListeners(Infinity, over.signal);
  const interrupt = (): void => over.abort('interrupted');
  const timer =
    deadline && setTimeout(() => over.abort('time-limit'), Math.max(0, deadline + GRACE_MS - Date.now()));
  const cutShort = once(over.signal, 'abort').then(() => over.signal.reason as StopCause);
  signal?.addEventListener('abort', interrupt);
  if (signal?.aborted) interrupt();
  try {
    const coordinator = new Coordinator(incumbent, pool, { deadline, effort, signal: over.signal }, report);
    const searching = coordinator
      .run()
      .catch((error) => (over.signal.aborted ? cutShort : Promise.reject(error)));
    const stoppedBy = await Promise.race([cutShort, searching]);
    return { ...bestOf(stagger(network, incumbent.shifts, deadline && deadline + GRACE_MS)), stoppedBy };
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', interrupt);
    over.abort();
  }
}
