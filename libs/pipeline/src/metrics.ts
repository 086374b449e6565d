import { Inject, Injectable } from '@nestjs/common';
import { STAGES, type PlanState, type Stage } from '#contract';
import { QUEUES, queueName } from './queues/names.js';
import { Queues } from './queues/queues.js';
import { SearchTasks } from './queues/search-tasks.js';
import { REDIS, type Connection } from './redis/connect.js';
import { Keys } from './redis/keys.js';

const BUCKETS_SEC = [0.1, 0.5, 1, 2, 5, 10, 30, 60, 120, 300, 900, Infinity];
const COUNTED_STATES = ['queued', 'done', 'failed', 'cancelled'] as const satisfies PlanState[];
const FAILURE_CAUSES = ['crash', 'lost-worker', 'refused'] as const;

export type FailureCause = (typeof FAILURE_CAUSES)[number];

type Sample = [suffix: string, labels: Record<string, string>, value: number];

/** Counts for the whole service. They are kept in Redis, so any API process can report them and workers need no port. */
@Injectable()
export class Metrics {
  constructor(
    @Inject(REDIS) private readonly redis: Connection,
    private readonly keys: Keys,
    private readonly queues: Queues,
    private readonly searchTasks: SearchTasks,
  ) {}

  countPlan(state: (typeof COUNTED_STATES)[number]): void {
    this.add(`plans:${state}`, 1);
  }

  countFailure(stage: Stage, cause: FailureCause): void {
    this.add(`failures:${stage}:${cause}`, 1);
  }

  timeStage(stage: Stage, seconds: number): void {
    this.add(`stage:${stage}:${BUCKETS_SEC.find((most) => seconds <= most)}`, 1);
    this.add(`stage:${stage}:sum`, seconds);
  }

  /** In Prometheus's text format. */
  async render(): Promise<string> {
    const [stored, threads, depths] = await Promise.all([
      this.redis.hgetall(this.keys.metrics),
      this.searchTasks.threads(),
      Promise.all(QUEUES.map((kind) => this.queues.depth(kind))),
    ]);
    const value = (field: string): number => Number(stored[field] ?? 0);
    const jobs = QUEUES.flatMap((kind, index) =>
      Object.entries(depths[index]).map(([state, count]): Sample => [
        '',
        { queue: queueName(kind), state },
        count,
      ]),
    );
    const plans = COUNTED_STATES.map((state): Sample => ['', { state }, value(`plans:${state}`)]);
    const failures = STAGES.flatMap((stage) =>
      FAILURE_CAUSES.map((cause): Sample => ['', { stage, cause }, value(`failures:${stage}:${cause}`)]),
    );
    const times = STAGES.flatMap((stage) => histogram(stage, (part) => value(`stage:${stage}:${part}`)));
    return [
      family('ringhaul_queue_jobs', 'gauge', 'Jobs in each queue.', jobs),
      family('ringhaul_search_threads', 'gauge', 'Threads of the workers that serve optimize.', [
        ['', {}, threads],
      ]),
      family('ringhaul_plans_total', 'counter', 'Plans that have entered each state.', plans),
      family('ringhaul_stage_failures_total', 'counter', 'Runs of a stage that gave no result.', failures),
      family('ringhaul_stage_duration_seconds', 'histogram', 'Time of the runs that gave a result.', times),
    ].join('');
  }

  /** A count that is lost in an outage must not hold up a plan. */
  private add(field: string, amount: number): void {
    this.redis.hincrbyfloat(this.keys.metrics, field, amount).catch(() => {});
  }
}

function histogram(stage: Stage, value: (part: number | 'sum') => number): Sample[] {
  let count = 0;
  const buckets = BUCKETS_SEC.map((most): Sample => {
    count += value(most);
    return ['_bucket', { stage, le: most === Infinity ? '+Inf' : String(most) }, count];
  });
  return [...buckets, ['_sum', { stage }, value('sum')], ['_count', { stage }, count]];
}

function family(name: string, type: string, help: string, samples: Sample[]): string {
  const lines = samples.map(([suffix, labels, value]) => {
    const pairs = Object.entries(labels).map(([label, text]) => `${label}="${text}"`);
    return `${name}${suffix}${pairs.length > 0 ? `{${pairs.join(',')}}` : ''} ${value}\n`;
  });
  return `# HELP ${name} ${help}\n# TYPE ${name} ${type}\n${lines.join('')}`;
}
