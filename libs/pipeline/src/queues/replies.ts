import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { Inject, Injectable } from '@nestjs/common';
import { Queue } from 'bullmq';
import { isFinal, type PlanEvent } from '#contract';
import { messageOf } from '../problems.js';
import { REDIS, type Connection } from '../redis/connect.js';
import { Settings } from '../settings.js';
import type { PlanRecord } from '../store/plan-record.js';
import { PlanStore } from '../store/plan-store.js';
import { markReplied } from '../store/transitions.js';

const REMEMBER_SENT_MS = 24 * 3600 * 1000;

/**
 * Copies a plan's event log to its reply queue. Any process may do so at any time: each goes in order from
 * the last message known to be sent, and BullMQ drops a message that it has seen, even one already consumed.
 */
@Injectable()
export class Replies {
  constructor(
    @Inject(REDIS) private readonly redis: Connection,
    private readonly settings: Settings,
    private readonly store: PlanStore,
  ) {}

  async areOwed({ id, reply, replied }: PlanRecord): Promise<boolean> {
    return reply !== undefined && (await this.store.eventsAfter(id, replied)).length > 0;
  }

  async relay({ id, reply, replied, createdAt }: PlanRecord): Promise<void> {
    if (!reply) return;
    const events = await this.store.eventsAfter(id, replied);
    if (events.length === 0) return;
    const options = {
      connection: this.redis,
      prefix: this.settings.prefix,
      skipMetasUpdate: true,
      skipVersionCheck: true,
      skipWaitingForReady: true,
    };
    const queue = new Queue(reply.replyTo, options).on('error', () => {});
    const send = (name: string, message: string | number, data: object): Promise<unknown> =>
      queue.add(
        name,
        { id, correlationId: reply.correlationId, ...data },
        {
          deduplication: { id: `${id}-${Date.parse(createdAt)}-${message}`, ttl: REMEMBER_SENT_MS },
          removeOnComplete: true,
        },
      );
    try {
      for (const { seq, event } of events) {
        await send('progress', seq, { seq, ...event });
        if (isFinal(event.state)) await send('result', 'result', await this.resultOf(id, event));
      }
      await this.store.apply(markReplied, id, replied + events.length);
    } catch (cause) {
      if (!messageOf(cause).startsWith('NOPERM')) throw cause;
      throw new Error(`To reply, the Redis user needs the right ~${queue.toKey('*')}`, { cause });
    } finally {
      await queue.close();
    }
  }

  private async resultOf(id: string, { state, error }: PlanEvent): Promise<object> {
    const packed = await this.store.data(id, 'plan');
    const plan: unknown = packed && JSON.parse((await promisify(gunzip)(packed)).toString());
    return { state, plan: plan ?? null, error: error ?? null };
  }
}
