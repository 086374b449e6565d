import { Inject, Injectable, type OnModuleInit } from '@nestjs/common';
import { Queue, type WorkerOptions } from 'bullmq';
import { REDIS, type Connection } from '../redis/connect.js';
import { Settings } from '../settings.js';
import { QUEUES, queueName, type QueueKind } from './names.js';

/** Jobs carry ids only. A plan's data is stored once, under its id. */
export interface PlanJob {
  id: string;
  /** Names a task, on the search queue. */
  task?: string;
}

const DAY_SEC = 86_400;

/**
 * A dead worker's job is back in its queue after at most `lockDuration` and two stall checks. The store counts
 * tries and fails a plan with its real cause, so BullMQ must never give a job up by itself.
 */
export const WORKER_OPTIONS = {
  lockDuration: 8000,
  stalledInterval: 2000,
  maxStalledCount: Number.MAX_SAFE_INTEGER,
  runRetryDelay: 1000,
  // A prioritized job that is handed back wakes nobody, so idle workers look every second.
  drainDelay: 1,
  removeOnComplete: { count: 0 },
  removeOnFail: { count: 100, age: 7 * DAY_SEC },
} satisfies Partial<WorkerOptions>;

@Injectable()
export class Queues implements OnModuleInit {
  private readonly queues: Map<QueueKind, Queue<PlanJob>>;

  constructor(
    @Inject(REDIS) private readonly redis: Connection,
    { prefix }: Settings,
  ) {
    const open = (kind: QueueKind): Queue<PlanJob> =>
      new Queue<PlanJob>(queueName(kind), {
        connection: redis,
        prefix,
        // Nothing of ours reads BullMQ's own events, but a client that waits for its request's job does.
        streams: { events: { maxLen: kind === 'requests' ? 10_000 : 10 } },
        defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
      }).on('error', () => {});
    this.queues = new Map(QUEUES.map((kind) => [kind, open(kind)]));
  }

  async onModuleInit(): Promise<void> {
    await Promise.all([...this.queues.values()].map((queue) => queue.waitUntilReady()));
  }

  /** Adds the job unless it is there: its id follows from its data. */
  async ensure(kind: QueueKind, job: PlanJob, rank: number): Promise<void> {
    const queue = this.of(kind);
    const jobId = job.task ?? job.id;
    if (await this.redis.exists(queue.toKey(jobId))) return;
    await queue.add(kind, job, { jobId, priority: rank });
  }

  /** Removes a job that waits. One that a worker holds is left to that worker. */
  async withdraw(kind: QueueKind, job: PlanJob): Promise<void> {
    await this.of(kind).remove(job.task ?? job.id);
  }

  async firstWaitingRank(kind: QueueKind): Promise<number> {
    const [job] = await this.of(kind).getPrioritized(0, 0);
    return job?.priority ?? Infinity;
  }

  activeIds(kind: QueueKind): Promise<string[]> {
    return this.of(kind).getRanges(['active'], 0, -1);
  }

  async depth(kind: QueueKind): Promise<{ waiting: number; active: number }> {
    const counts = await this.of(kind).getJobCounts('wait', 'prioritized', 'delayed', 'active');
    return { waiting: counts.wait + counts.prioritized + counts.delayed, active: counts.active };
  }

  private of(kind: QueueKind): Queue<PlanJob> {
    return this.queues.get(kind)!;
  }
}
