import type { Log } from '#pipeline';
import { EXIT } from '../io/failure.js';

/** Under the 10 s that Docker and most init systems wait before they kill. */
const DRAIN_LIMIT_MS = 8000;

/**
 * Lets a service run until SIGTERM or Ctrl-C, then stops it. If Redis is away, nothing can be handed back and
 * `stop` would wait for ever, so the process ends regardless: other workers take its jobs over as stalled.
 */
export async function runUntilSignal(log: Log, stop: () => Promise<unknown>): Promise<never> {
  // A later signal changes nothing: npm passes on the Ctrl-C that the terminal has already sent.
  const signal = await new Promise((resolve) => process.on('SIGTERM', resolve).on('SIGINT', resolve));
  log.info('Stopping', { signal });
  setTimeout(() => {
    log.warn('Stopped without handing all work back');
    process.exit(EXIT.failed);
  }, DRAIN_LIMIT_MS);
  await stop();
  log.info('Stopped');
  process.exit(EXIT.complete);
}

/** Nest cannot close an application that failed to start, and whatever it had opened would keep the process alive. */
export function failedStart(error: unknown): never {
  setTimeout(() => process.exit(), 100).unref();
  throw error;
}
