import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { WorkerHost } from '@nestjs/bullmq';
import { Inject, type BeforeApplicationShutdown, type OnApplicationBootstrap } from '@nestjs/common';
import { WaitingError, type Job } from 'bullmq';
import {
  isOutage,
  Log,
  queueName,
  Queues,
  RedisService,
  Settings,
  WORKER_OPTIONS,
  type QueueKind,
} from '#pipeline';
import { repeat } from '../repeat.js';
import { Solvers } from '../solvers.js';

/** How long a job may go on after SIGTERM before it is handed back. */
const GRACE_MS = 3000;
const LOOK_FOR_URGENT_MS = 250;

export const PROCESSOR_OPTIONS = { ...WORKER_OPTIONS, autorun: false };

/** `again` sends the job back to the head of its queue. */
export type Verdict = 'again' | { value?: unknown };

/** Locks lapse whenever Redis takes no writes for a while. `handleOnce` copes with that, and the outage is logged once. */
const isLapsedLock = ({ message }: Error): boolean => message.startsWith('could not renew lock');

/** What all of a worker's queues share: room for an urgent job, and draining. */
export abstract class QueueProcessor<Data>
  extends WorkerHost
  implements OnApplicationBootstrap, BeforeApplicationShutdown
{
  @Inject() protected readonly settings!: Settings;
  @Inject() protected readonly log!: Log;
  @Inject() private readonly redis!: RedisService;
  @Inject() private readonly queues!: Queues;
  @Inject() protected readonly solvers!: Solvers;
  protected abstract readonly kind: QueueKind;

  /** Aborts when draining begins. */
  protected readonly draining = new AbortController();
  private readonly drained = new AbortController();
  private readonly running = new Map<string, { rank: number; verdict: Promise<Verdict> }>();
  private overtaking?: Promise<void>;

  /** Once `drained` aborts, it must give up at once. */
  protected abstract handle(job: Job<Data>, drained: AbortSignal): Promise<Verdict>;

  async onApplicationBootstrap(): Promise<void> {
    const { worker, redis } = this;
    const log = this.log.with({ queue: queueName(this.kind) });
    setMaxListeners(0, this.drained.signal);
    worker.concurrency = this.settings.threads;
    worker.on(
      'error',
      (error) => redis.isConnected && !isOutage(error) && !isLapsedLock(error) && log.warn(error.message),
    );
    worker.on('failed', (job, error) => log.warn('Job failed', { jobId: job?.id, cause: error.message }));
    // A BullMQ worker whose first connection fails never recovers, so that must fail the start.
    await worker.waitUntilReady();
    worker.run().catch((error) => log.error('The queue is no longer served', error));
    this.overtaking = repeat(LOOK_FOR_URGENT_MS, this.draining.signal, log, () =>
      this.letUrgentJobOvertake(),
    );
  }

  async beforeApplicationShutdown(): Promise<void> {
    this.draining.abort();
    const grace = setTimeout(() => this.drained.abort(), GRACE_MS);
    await this.worker.pause(true);
    await this.overtaking;
    await this.worker.close();
    clearTimeout(grace);
  }

  async process(job: Job<Data>, token?: string): Promise<unknown> {
    const mustWait = (await this.hasJumpedQueue(job)) || this.draining.signal.aborted;
    const verdict = mustWait ? 'again' : await this.handleOnce(job);
    if (verdict !== 'again') return verdict.value;
    await job.moveToWait(token);
    throw new WaitingError();
  }

  /** BullMQ puts a stalled job before all others. Sent back, it goes first only among its own rank. */
  private async hasJumpedQueue({ id, stalledCounter, priority }: Job<Data>): Promise<boolean> {
    if (stalledCounter === 0 || this.running.has(id!)) return false;
    return (await this.queues.firstWaitingRank(this.kind)) < priority;
  }

  /**
   * After a long outage a job's lock has lapsed, and the job can come back to the worker that still runs it.
   * BullMQ renews locks by job id, so a first run that ended early would take the second one's lock with it.
   */
  private handleOnce(job: Job<Data>): Promise<Verdict> {
    const id = job.id!;
    if (!this.running.has(id)) {
      const verdict = this.handle(job, this.drained.signal).finally(() => this.running.delete(id));
      this.running.set(id, { rank: job.priority, verdict });
    }
    return this.running.get(id)!.verdict;
  }

  /** Priority orders only the jobs that wait. Without this, an urgent one would still wait for a long one to end. */
  private async letUrgentJobOvertake(): Promise<void> {
    if (this.running.size < this.worker.concurrency) return;
    const waiting = await this.queues.firstWaitingRank(this.kind);
    if (![...this.running.values()].some(({ rank }) => waiting < rank)) return;
    const token = randomUUID();
    const job = await this.worker.getNextJob(token, { block: false });
    if (job) await this.worker.processJob(job, token, () => false);
  }
}
