import { once, setMaxListeners } from 'node:events';
import type { StopCause } from '#contract';
import type { SearchLimits } from '../model/budget.js';
import { plainCertificates } from './bound/prove.js';
import { Coordinator } from './coordinator.js';
import type { Incumbent } from './incumbent.js';
import type { SearchPool } from './pool/search-pool.js';

/** How long after the deadline a task's result is still waited for. */
const GRACE_MS = 700;

/** Improves the incumbent until a limit, a stop signal or the coordinator ends the search. */
export async function searchShifts(
  incumbent: Incumbent,
  pool: SearchPool,
  { deadline, effort, signal, effortThreads }: SearchLimits & { effortThreads: number },
  onChange: () => void,
): Promise<StopCause> {
  const over = new AbortController();
  // Every running task listens to it.
  setMaxListeners(Infinity, over.signal);
  const interrupt = (): void => over.abort('interrupted');
  const timer =
    deadline && setTimeout(() => over.abort('time-limit'), Math.max(0, deadline + GRACE_MS - Date.now()));
  const cutShort = once(over.signal, 'abort').then(() => over.signal.reason as StopCause);
  signal?.addEventListener('abort', interrupt);
  onChange();
  if (signal?.aborted) interrupt();
  try {
    const coordinator = new Coordinator(
      incumbent,
      pool,
      { deadline, effort, effortThreads, signal: over.signal },
      onChange,
    );
    const searching = coordinator
      .run()
      .catch((error) => (over.signal.aborted ? cutShort : Promise.reject(error)));
    const stoppedBy = await Promise.race([cutShort, searching]);
    coordinator.salvage();
    const { proof } = incumbent;
    for (const component of proof.unproven)
      proof.add(component, plainCertificates(proof.problem, proof.components[component]));
    return stoppedBy;
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', interrupt);
    over.abort();
  }
}
