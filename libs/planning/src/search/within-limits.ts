import { once, setMaxListeners } from 'node:events';
import type { StopCause } from '#contract';
import type { SearchLimits } from '../model/budget.js';

/** How long after the deadline a task's result is still waited for. */
const GRACE_MS = 700;

/** Gives what the work gives, or why it was not waited for. Its signal aborts either way. */
export async function withinLimits<T>(
  { deadline, effort, signal }: SearchLimits,
  work: (over: AbortSignal) => Promise<T>,
): Promise<T | StopCause> {
  const over = new AbortController();
  // Every running task listens to it.
  setMaxListeners(Infinity, over.signal);
  const interrupt = (): void => over.abort('interrupted');
  const timer =
    deadline === undefined || effort !== undefined
      ? undefined
      : setTimeout(() => over.abort('time-limit'), Math.max(0, deadline + GRACE_MS - Date.now()));
  const cutShort = once(over.signal, 'abort').then(() => over.signal.reason as StopCause);
  signal?.addEventListener('abort', interrupt);
  if (signal?.aborted) interrupt();
  try {
    const working = work(over.signal).catch((error) =>
      over.signal.aborted ? cutShort : Promise.reject(error),
    );
    return await Promise.race([cutShort, working]);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', interrupt);
    over.abort();
  }
}
