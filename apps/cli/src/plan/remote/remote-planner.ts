import { randomUUID } from 'node:crypto';
import { EventSourceParserStream } from 'eventsource-parser/stream';
import { isFinal, type Plan, type PlanEvent, type PlanRequest } from '#contract';
import type { Planner, Run } from '../planner.js';
import { ApiClient, errorOf, type Call } from './api-client.js';

type Ask = <T>(path: string, init: Call<T>['init'], read: Call<T>['read']) => Promise<T>;

const json = <T>(response: Response): Promise<T> => response.json() as Promise<T>;

/** Plans on a running service, through its public API alone. */
export class RemotePlanner implements Planner {
  /** Enough to keep many workers busy, and well under the service's limit on open plans. */
  readonly width = 50;
  private readonly api: ApiClient;

  constructor(
    server: string,
    key: string | undefined,
    private readonly priority: number,
  ) {
    this.api = new ApiClient(server, key);
  }

  async plan(request: PlanRequest, run: Run): Promise<Plan> {
    const onRetry = (trouble: string): void => run.onStep(`waiting for the server: ${trouble}`);
    const ask: Ask = (path, init, read) => this.api.call({ path, init, read, onRetry, giveUp: run.signal });
    run.onStep('sending');
    // With this key, sending again after a lost answer makes no second plan.
    const headers = { 'content-type': 'application/json', 'idempotency-key': randomUUID() };
    const { id } = await ask(
      `v1/plans?priority=${this.priority}`,
      { method: 'POST', headers, body: JSON.stringify(request) },
      json<{ id: string }>,
    );
    const path = `v1/plans/${encodeURIComponent(id)}`;
    const last = await follow(ask, path, run);
    if (last.state === 'cancelled') throw new Error(`Plan ${id} was cancelled before it had a result`);
    if (last.state === 'failed') throw errorOf(last.error!);
    return ask(`${path}/plan`, {}, json<Plan>);
  }
}

/** Reads a plan's events up to the final one, going on from the last that it saw whenever the stream breaks. */
async function follow(ask: Ask, path: string, { signal, onStep }: Run): Promise<PlanEvent> {
  const headers: Record<string, string> = { accept: 'text/event-stream' };
  let hasStarted = false;
  let stop!: () => void;
  const stopFailed = new Promise<never>((_, reject) => {
    // A plan that no worker has taken has no best so far to wait for.
    stop = () =>
      void ask(`${path}/${hasStarted ? 'stop' : 'cancel'}`, { method: 'POST' }, json).catch(reject);
  });
  if (signal.aborted) stop();
  signal.addEventListener('abort', stop);
  const ended = ask(`${path}/events`, { headers }, async ({ body }) => {
    const messages = body!.pipeThrough(new TextDecoderStream()).pipeThrough(new EventSourceParserStream());
    for await (const { id, data } of messages) {
      const event = JSON.parse(data) as PlanEvent;
      if (isFinal(event.state)) return event;
      if (id) headers['last-event-id'] = id;
      hasStarted ||= event.state === 'running';
      onStep(event.stage ? { ...event, stage: event.stage } : event.state);
    }
    throw new Error('the event stream ended early');
  });
  return Promise.race([ended, stopFailed]).finally(() => signal.removeEventListener('abort', stop));
}
