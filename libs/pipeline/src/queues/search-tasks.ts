import { randomUUID } from 'node:crypto';
import { Inject, Injectable } from '@nestjs/common';
import { REDIS, type Connection } from '../redis/connect.js';
import { Keys } from '../redis/keys.js';
import { Notices } from '../redis/notices.js';
import { script } from '../redis/script.js';
import type { PlanRecord } from '../store/plan-record.js';
import { PlanStore } from '../store/plan-store.js';
import { answerTask, offerTask, withdrawTask } from '../store/transitions.js';
import { Queues, type PlanJob } from './queues.js';

export type SearchJob = Required<PlanJob>;

export const ANNOUNCE_EVERY_MS = 1000;
const PRESENT_FOR_MS = 5000;

const announce = script(`
  redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now())
  redis.call('ZADD', KEYS[1], now() + ${PRESENT_FOR_MS}, ARGV[1])
  redis.call('PEXPIRE', KEYS[1], ${PRESENT_FOR_MS})`);

const present = script<string[]>(`return redis.call('ZRANGEBYSCORE', KEYS[1], now(), '+inf')`);

/**
 * Spreads one plan's search over the workers. A task and then its answer lie among the plan's keys until the
 * answer is read, and all of them go when the plan changes hands or ends.
 */
@Injectable()
export class SearchTasks {
  private readonly workerId = randomUUID();

  constructor(
    @Inject(REDIS) private readonly redis: Connection,
    private readonly keys: Keys,
    private readonly store: PlanStore,
    private readonly queues: Queues,
    private readonly notices: Notices,
  ) {}

  /** Says that this process runs `threads` tasks at once. It must say so again every `ANNOUNCE_EVERY_MS`. */
  async announce(threads: number): Promise<void> {
    await announce(this.redis, [this.keys.searchers], `${threads}/${this.workerId}`);
  }

  async leave(threads: number): Promise<void> {
    await this.redis.zrem(this.keys.searchers, `${threads}/${this.workerId}`);
  }

  async threads(): Promise<number> {
    const workers = await present(this.redis, [this.keys.searchers]);
    return workers.reduce((sum, worker) => sum + parseInt(worker), 0);
  }

  /** This plan's part of all threads, when the plans that are searching now divide them evenly. */
  async share(id: string): Promise<number> {
    const [threads, active] = await Promise.all([this.threads(), this.queues.activeIds('optimize')]);
    const plans = [...new Set([id, ...active])].sort();
    return Math.max(1, Math.ceil((threads - plans.indexOf(id)) / plans.length));
  }

  /** Has some worker run the task. Throws the cause if it crashed there, and the signal's reason on abort. */
  async run({ id, holder, rank }: PlanRecord, input: Buffer, signal: AbortSignal): Promise<Buffer> {
    const job = { id, task: randomUUID() };
    const [, , , tasks] = this.keys.plan(id);
    const fields = [`${job.task}:result`, `${job.task}:crash`];
    try {
      await this.store.apply(offerTask, id, holder!, job.task, input);
      for await (const _ of this.notices.watch(job.task, signal)) {
        const isOpen = await this.isWanted(job);
        const [result, crash] = await this.redis.hmgetBuffer(tasks, ...fields);
        if (result) return result;
        if (crash) throw new Error(crash.toString());
        // A Redis that restarts from an older file forgets its last writes, so both are made good.
        if (!isOpen) await this.store.apply(offerTask, id, holder!, job.task, input);
        await this.queues.ensure('search', job, rank);
      }
      await this.queues.withdraw('search', job);
      throw signal.reason;
    } finally {
      await this.store.apply(withdrawTask, id, job.task);
    }
  }

  async input({ id, task }: SearchJob): Promise<Buffer | undefined> {
    const [, , , tasks] = this.keys.plan(id);
    return (await this.redis.hgetBuffer(tasks, task)) ?? undefined;
  }

  async answer({ id, task }: SearchJob, answer: Buffer | Error): Promise<void> {
    const args = answer instanceof Error ? ['crash', answer.message] : ['result', answer];
    await this.store.apply(answerTask, id, task, ...args);
  }

  /** Returns when nobody waits for the task any more, or on abort. */
  async untilUnwanted(job: SearchJob, signal: AbortSignal): Promise<void> {
    for await (const _ of this.notices.watch(job.task, signal)) if (!(await this.isWanted(job))) return;
  }

  private async isWanted({ id, task }: SearchJob): Promise<boolean> {
    const [, , , tasks] = this.keys.plan(id);
    return (await this.redis.hexists(tasks, task)) === 1;
  }
}
