import { createHash, randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { isFinal, type Problem } from '#contract';
import { Log } from './log.js';
import { Metrics } from './metrics.js';
import { ProblemError } from './problems.js';
import { Queues } from './queues/queues.js';
import { rankOf, replanPriority } from './queues/rank.js';
import { Replies } from './queues/replies.js';
import { isFull, isOutage } from './redis/faults.js';
import { Notices } from './redis/notices.js';
import { hasRoads, Settings } from './settings.js';
import { Catalog, type Entry } from './store/catalog.js';
import type { Packed } from './store/packed.js';
import type { PlanFacts, PlanRecord, ReplyAddress } from './store/plan-record.js';
import { PlanStore, type NumberedEvent } from './store/plan-store.js';
import type { Submission } from './store/submission.js';
import * as transitions from './store/transitions.js';

/** The owner of plans that came by queue message, or over HTTP with no keys set. */
export const NO_KEY = 'anyone';

const SWEEP_BATCH = 200;

export interface Sender {
  owner: string;
  priority: number;
  /** Requests of one owner that share this are one plan. */
  repeatKey?: string;
  reply?: ReplyAddress;
  /** The plan that a replan starts from. */
  replanOf?: string;
}

export interface PlanPage {
  items: PlanRecord[];
  next: string | null;
  unreadable?: string[];
}

/** A plan's life, from its acceptance to its removal. */
@Injectable()
export class Plans {
  constructor(
    private readonly settings: Settings,
    private readonly log: Log,
    private readonly store: PlanStore,
    private readonly catalog: Catalog,
    private readonly queues: Queues,
    private readonly replies: Replies,
    private readonly notices: Notices,
    private readonly metrics: Metrics,
  ) {}

  /** Once this returns, the plan will reach a final state, whichever process dies. */
  async submit(submission: Submission, sender: Sender): Promise<PlanRecord> {
    const { request, digest, name, method, size, replannedAt } = submission;
    const replan = replannedAt !== undefined && {
      replannedAt,
      replanOf: sender.replanOf,
      rank: rankOf(replanPriority(sender.priority), size),
    };
    const facts: PlanFacts = { ...this.factsOf(sender, size), digest, name, method, ...replan };
    const record = await this.add(idFor(sender), facts, request, this.settings.maxQueuedPlans);
    if (record.digest !== digest || record.replanOf !== facts.replanOf)
      throw ProblemError.of(
        'idempotency-conflict',
        'This key was first sent with another body. Use a new key.',
      );
    return record;
  }

  /** Stores a request that cannot be planned as a failed plan, so that its reply is as sure as any other. */
  refuse(problem: Problem, sender: Sender): Promise<PlanRecord> {
    return this.add(idFor(sender), this.factsOf(sender, 0), problem);
  }

  /** Lets a caller refuse a request before reading it. `submit` checks again, atomically. */
  async checkRoomFor(sender: Sender): Promise<void> {
    const { catalog, store, settings } = this;
    if ((await catalog.countOpen(sender.owner)) < settings.maxQueuedPlans) return;
    if (!(await store.read(idFor(sender)))) throw this.tooManyPlans();
  }

  /** A plan that cannot be read, such as one in a newer format, does not take the list down with it. */
  async list(owner: string, size: number, after?: number): Promise<PlanPage> {
    const { ids, next } = await this.catalog.page(owner, size, after);
    const unreadable = new Set<string>();
    const read = (id: string): Promise<PlanRecord | void> =>
      this.store.read(id).catch((error) => {
        if (isOutage(error)) throw error;
        unreadable.add(id);
      });
    const records = await Promise.all(ids.map(read));
    const items = records.filter((record): record is PlanRecord => record?.isDiscarded === false);
    return {
      items,
      next,
      unreadable: unreadable.size > 0 ? ids.filter((id) => unreadable.has(id)) : undefined,
    };
  }

  async data<T>({ id, state }: PlanRecord, field: 'request' | 'plan'): Promise<Packed<T>> {
    const packed = await this.store.data<T>(id, field);
    if (packed) return packed;
    throw ProblemError.of('no-plan', `There is no ${field}: the state is ${state}.`);
  }

  /** Every event after `seq`, as they come, up to the final one. It also ends if the plan is removed. */
  async *follow(id: string, seq: number, signal: AbortSignal): AsyncGenerator<NumberedEvent> {
    const { notices, store } = this;
    for await (const _ of notices.watch(id, signal)) {
      try {
        // Read before the events: if the state is final by now, they include the last one.
        const record = await store.read(id);
        for (const entry of await store.eventsAfter(id, seq)) {
          seq = entry.seq;
          yield entry;
        }
        if (!record || isFinal(record.state)) return;
      } catch (error) {
        // An outage is waited out: an EventSource that reconnected to a 503 would give up for good.
        if (!isOutage(error)) throw error;
      }
    }
  }

  async cancel({ id, next }: PlanRecord): Promise<PlanRecord | undefined> {
    const { store, queues, metrics, log } = this;
    if (await store.apply(transitions.cancel, id)) {
      log.info('Plan cancelled', { planId: id });
      metrics.countPlan('cancelled');
      await queues.withdraw(next!, { id });
    }
    return this.advance(id).catch((error) => {
      if (!isFull(error)) throw error;
      return store.read(id);
    });
  }

  async askToStop(id: string): Promise<void> {
    await this.store.apply(transitions.askToStop, id);
  }

  /** It works on a full Redis too, since it is how room is made. */
  async remove(record: PlanRecord): Promise<void> {
    await this.cancel(record);
    const current = await this.store.read(record.id);
    if (current && (await this.replies.areOwed(current)))
      await this.store.apply(transitions.discard, record.id);
    else await this.erase(record);
    this.log.info('Plan deleted', { planId: record.id });
  }

  /**
   * Does whatever the plan's record calls for outside its own keys: the next job, the replies, the catalog.
   * It is safe at any time and from any process, so whoever comes next can make good a step that was cut short.
   */
  async advance(id: string): Promise<PlanRecord | undefined> {
    const { store, queues, replies, catalog } = this;
    const record = await store.read(id);
    if (!record) return undefined;
    if (record.next) await queues.ensure(record.next, { id }, record.rank);
    await replies.relay(record);
    if (record.isDiscarded) await this.erase(record);
    else if (isFinal(record.state)) await catalog.settle(record, record.expiresAt!);
    return record;
  }

  /** For callers whose own step is already safe in the store. */
  async advanceOrLeaveToSweeper(id: string): Promise<void> {
    await this.advance(id).catch(
      (error) => isOutage(error) || this.log.with({ planId: id }).error('Plan not advanced', error),
    );
  }

  /** Looks at the plans that are due: moves on any that a dead process left, and forgets those that have expired. */
  async sweep(): Promise<void> {
    const { catalog, log } = this;
    for (const lease of await catalog.leaseDue(SWEEP_BATCH)) {
      try {
        if (!(await this.advance(lease.id))) await catalog.forget(lease);
      } catch (error) {
        log.with({ planId: lease.id }).error('Plan not swept', error);
      }
    }
  }

  private async erase(entry: Entry): Promise<void> {
    const lease = await this.catalog.lease(entry);
    await this.store.apply(transitions.erase, entry.id);
    await this.catalog.forget(lease);
  }

  private async add(
    id: string,
    facts: PlanFacts,
    content: Buffer | Problem,
    mostOpen?: number,
  ): Promise<PlanRecord> {
    const { store, catalog, metrics, log } = this;
    const entry: Entry = { owner: facts.owner, id };
    if (!(await catalog.enter(entry, mostOpen))) throw this.tooManyPlans();
    const isNew = await store.create(id, facts, content);
    // Again, because a sweep forgets an entry whose plan was held up on its way into the store.
    await catalog.enter(entry);
    const record = await store.read(id);
    if (!record) throw ProblemError.of('not-found', 'The plan was deleted while it was being accepted.');
    if (isNew) {
      log.info(record.error ? 'Request refused' : 'Plan accepted', {
        planId: id,
        cause: record.error?.detail,
      });
      metrics.countPlan(record.error ? 'failed' : 'queued');
    }
    await this.advanceOrLeaveToSweeper(id);
    return record;
  }

  private factsOf({ owner, priority, reply }: Sender, size: number): PlanFacts {
    const needsRoads = hasRoads(this.settings);
    const createdAt = new Date().toISOString();
    return { owner, createdAt, digest: '', priority, rank: rankOf(priority, size), needsRoads, reply };
  }

  private tooManyPlans(): ProblemError {
    const limit = this.settings.maxQueuedPlans;
    const detail = `The limit of ${limit} queued or running plans for each key is reached. Wait for some to finish.`;
    return ProblemError.of('too-many-plans', detail);
  }
}

/** A repeated request gets the same id, so creating the plan is itself the atomic test for a repeat. */
function idFor({ owner, repeatKey = randomUUID() }: Sender): string {
  return `p${createHash('sha256').update(`${owner}/${repeatKey}`).digest('hex').slice(0, 24)}`;
}

export const isPlanId = (text: string): boolean => /^p[0-9a-f]{24}$/.test(text);
