import { Inject, Injectable } from '@nestjs/common';
import { STAGES, type PlanEvent, type Problem, type Stage } from '#contract';
import { REDIS, type Connection } from '../redis/connect.js';
import { Keys } from '../redis/keys.js';
import type { Argument, Script } from '../redis/script.js';
import { Settings } from '../settings.js';
import type { Packed } from './packed.js';
import { decodeRecord, FORMAT, type PlanFacts, type PlanRecord } from './plan-record.js';
import * as transitions from './transitions.js';

const DAY_MS = 86_400_000;

/** A plan's large values. Once it is in a final state, only the request and the plan are left. */
export type DataField = 'request' | 'plan' | 'best' | 'road-warnings' | Stage;

export interface NumberedEvent {
  /** From 1, with no gaps. */
  seq: number;
  event: PlanEvent;
}

/** Each plan's record, event log and data. The record is the truth; queues and catalog follow from it. */
@Injectable()
export class PlanStore {
  constructor(
    @Inject(REDIS) private readonly redis: Connection,
    private readonly keys: Keys,
    private readonly settings: Settings,
  ) {}

  /** False if the id is taken. */
  async create(id: string, facts: PlanFacts, content: Buffer | Problem): Promise<boolean> {
    const body = Buffer.isBuffer(content) ? [content] : ['', JSON.stringify(content)];
    const retentionMs = Math.ceil(this.settings.retentionDays * DAY_MS);
    const head = [FORMAT, JSON.stringify(facts), retentionMs, STAGES[0]];
    return (await this.apply(transitions.create, id, ...head, ...body)) === 1;
  }

  async read(id: string): Promise<PlanRecord | undefined> {
    const [record] = this.keys.plan(id);
    return decodeRecord(id, await this.redis.hgetall(record));
  }

  async data<T>(id: string, field: DataField): Promise<Packed<T> | undefined> {
    const [, , data] = this.keys.plan(id);
    return (await this.redis.hgetBuffer(data, field)) ?? undefined;
  }

  async eventsAfter(id: string, seq: number): Promise<NumberedEvent[]> {
    const [, events] = this.keys.plan(id);
    const entries = await this.redis.lrange(events, seq, -1);
    return entries.map((json, index) => ({ seq: seq + index + 1, event: JSON.parse(json) as PlanEvent }));
  }

  apply<Reply>(transition: Script<Reply>, id: string, ...args: Argument[]): Promise<Reply> {
    return transition(
      this.redis,
      this.keys.plan(id),
      this.keys.notices,
      id,
      new Date().toISOString(),
      ...args,
    );
  }
}
