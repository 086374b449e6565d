import { setMaxListeners } from 'node:events';
import { EXIT } from './failure.js';

/** npm passes on the Ctrl-C that the terminal has sent to its child already, so one press can come twice. */
const ECHO_MS = 1000;

/** Aborts at the first Ctrl-C or SIGTERM. A later one ends the process at once. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  // Every day of a batch listens.
  setMaxListeners(0, controller.signal);
  let firstAt: number | undefined;
  const onSignal = (): void => {
    firstAt ??= performance.now();
    controller.abort();
    if (performance.now() - firstAt < ECHO_MS) return;
    process.stderr.write('\nerror: Interrupted again, before the plan was written\n');
    process.exit(EXIT.failed);
  };
  process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
  return controller.signal;
}
