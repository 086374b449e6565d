import { setTimeout as sleep } from 'node:timers/promises';
import type { Log } from '#pipeline';

/** Runs `action` again and again, with a pause between, until `signal` aborts. A failure is only logged. */
export async function repeat(
  pauseMs: number,
  signal: AbortSignal,
  log: Log,
  action: () => Promise<void>,
): Promise<void> {
  while (!signal.aborted) {
    await action().catch((error) => signal.aborted || log.error('A background step failed', error));
    await sleep(pauseMs, undefined, { signal }).catch(() => {});
  }
}
