import { getPriority, setPriority } from 'node:os';
import { Worker } from 'node:worker_threads';
import { fromAnswer, toAnswer, type Answer, type FromHelper, type ToHelper, type Work } from './messages.js';

/** On a thread of its own, since the main one may be solving when the parent is killed. */
const ORPHAN_WATCH = `
  const { workerData: parent } = require('node:worker_threads');
  setInterval(() => process.ppid === parent || process.kill(process.pid, 'SIGKILL'), 500);`;

const NICER_BY = 4;
const NICEST = 19;

/** Makes this process a helper of a `HelperPool`. */
export function serveParent(work: Work): void {
  const waiting = new Map<number, (answer: Answer) => void>();
  let calls = 0;
  const send = (message: FromHelper): void => void process.send!(message, () => {});

  const callHost = async (run: number, method: string, args: unknown[]): Promise<unknown> => {
    const call = ++calls;
    send({ type: 'host-call', run, call, method, args });
    const answer = await new Promise<Answer>((resolve) => waiting.set(call, resolve));
    waiting.delete(call);
    return fromAnswer(answer);
  };
  const hostOf = (run: number): object =>
    new Proxy(
      {},
      {
        get:
          (_, method: string) =>
          (...args: unknown[]) =>
            callHost(run, method, args),
      },
    );

  process.on('message', async (message: ToHelper) => {
    if (message.type === 'host-answer') return waiting.get(message.call)?.(message.answer);
    const answer = await toAnswer(() =>
      work[message.method](message.input as never, hostOf(message.run) as never),
    );
    waiting.clear();
    send({ type: 'answer', answer });
  });
  // A terminal or an init system signals the whole group, but it is for the parent to say when work ends.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});
  // When every core is busy, status calls, locks and Redis itself must still come first.
  setPriority(Math.min(NICEST, getPriority() + NICER_BY));
  process.on('disconnect', () => process.exit());
  new Worker(ORPHAN_WATCH, { eval: true, workerData: Number(process.argv[2]) }).unref();
}
