import { setTimeout as sleep } from 'node:timers/promises';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { minutesToClock } from '#contract';
import { exampleDay } from '#planning';
import { isFinal } from '../support/api-client.js';

export const REPLY_QUEUE = 'dispatch';

const PATIENCE_MS = 300_000;

/** What no fault excuses. Any other error is tried again. */
class Finding extends Error {}

async function persist(what, action) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await action();
    } catch (error) {
      if (error instanceof Finding) throw error;
      if (Date.now() > deadline) throw new Finding(`${what} never succeeded: ${error.message}`);
      await sleep(200);
    }
  }
}

/** Clients that retry as the docs tell them to, and keep a book of what they sent and saw. */
export class Traffic {
  /** Over HTTP: `{id, request, events, replanOf, isCancelled}`. */
  accepted = [];
  /** By queue: `{correlationId, request}`. */
  messages = [];
  isOpen = true;

  constructor(rig) {
    this.rig = rig;
  }

  /** Sends a day, and replans it as the hours go by. Then the next day, until the traffic is closed. */
  async dispatch(name, random) {
    for (let number = 1; this.isOpen; number++) {
      const options = random.next() < 0.5 ? { method: 'textbook' } : { effort: 0.1 };
      const day = { ...exampleDay('town', 1 + random.below(1000)), options };
      const key = `${name}, day ${number}`;
      if (random.next() < 0.5) await this.message(key, day);
      let sent = await this.send(key, '/v1/plans', day, { request: day, isCancelled: random.next() < 0.1 });
      for (let now = 480; sent.events.at(-1).state === 'done' && now < 720; now += 60 + random.below(180)) {
        const plan = await this.call(`/v1/plans/${sent.id}/plan`, 200);
        const { id: shift } = plan.shifts[random.below(plan.shifts.length)];
        const report = random.next() < 0.5 ? { shift, out: true } : { shift, delayMin: 40 };
        const news = { now: minutesToClock(now), reports: [report] };
        const request = { ...day, replan: { ...news, plan } };
        if (random.next() < 0.2) await this.message(`${key} at ${now}`, request);
        sent = await this.send(`${key} at ${now}`, `/v1/plans/${sent.id}/replan`, news, {
          request,
          replanOf: sent.id,
        });
      }
    }
  }

  call(path, status, init) {
    return persist(path, async () => {
      const answer = await (await this.rig.client()).call(path, init);
      if (answer.status === status) return answer.body;
      const Kind = answer.status === 503 ? Error : Finding;
      throw new Kind(`${path} answered ${answer.status}: ${JSON.stringify(answer.body)}`);
    });
  }

  async send(key, path, body, facts) {
    const init = { method: 'POST', body: JSON.stringify(body), headers: { 'idempotency-key': key } };
    const { id } = await this.call(path, 202, init);
    const sent = { id, events: [], ...facts };
    this.accepted.push(sent);
    if (facts.isCancelled) await this.call(`/v1/plans/${id}/cancel`, 200, { method: 'POST' });
    await this.follow(id, sent.events);
    return sent;
  }

  /** Adds the plan's events to `events`, up to the final one. */
  async follow(id, events) {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    await persist(`Following ${id}`, async () => {
      for await (const event of (await this.rig.client()).stream(id, events.at(-1)?.seq, signal))
        events.push(event);
      if (!events.some(isFinal)) throw new Error('the stream ended early');
    });
    return events;
  }

  /** With its id and time fixed, a message that is sent twice is the same message. */
  async message(correlationId, request) {
    const options = { jobId: correlationId, timestamp: Date.now() };
    await this.onQueue('ringhaul.requests', (queue) =>
      queue.add('plan', { request, replyTo: REPLY_QUEUE, correlationId }, options),
    );
    this.messages.push({ correlationId, request });
  }

  onQueue(name, use) {
    return persist(name, async () => {
      const options = { lazyConnect: true, retryStrategy: null, commandTimeout: 20_000 };
      const connection = new Redis(this.rig.endpoint.target.url, options).on('error', () => {});
      try {
        await connection.connect();
        return await use(new Queue(name, { connection, skipVersionCheck: true }).on('error', () => {}));
      } finally {
        connection.disconnect();
      }
    });
  }
}
