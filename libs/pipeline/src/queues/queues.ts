import { Inject, Injectable, type OnModuleInit } from '@nestjs/common';
import { Queue, type WorkerOptions } from 'bullmq';
import { REDIS, type Connection } from '../redis/connect.js';
import { script } from '../redis/script.js';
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
  skipVersionCheck: true,
  removeOnComplete: { count: 0 },
  removeOnFail: { count: 100, age: 7 * DAY_SEC },
} satisfies Partial<WorkerOptions>;

/** BullMQ puts stalled jobs on the plain list, whatever their priority. No more stall at once than were running. */
const firstRank = script<number | null>(`
  local ids = redis.call('LRANGE', KEYS[1], -256, -1)
  ids[#ids + 1] = redis.call('ZRANGE', KEYS[2], 0, 0)[1]
  local first
  for _, id in ipairs(ids) do
    local rank = tonumber(redis.call('HGET', ARGV[1] .. id, 'priority')) or 0
    if rank > 0 and (not first or rank < first) then first = rank end
  end
  return first`);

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
        // `checkServer` has seen to both, and BullMQ would never get over an outage at this moment.
        skipVersionCheck: true,
        skipWaitingForReady: true,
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

  /** The rank of the most urgent job that waits. */
  async firstWaitingRank(kind: QueueKind): Promise<number> {
    const queue = this.of(kind);
    const keys = [queue.toKey('wait'), queue.toKey('prioritized')];
    return (await firstRank(this.redis, keys, queue.toKey(''))) ?? Infinity;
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
