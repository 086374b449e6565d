import { Processor } from '@nestjs/bullmq';
import type { Job } from 'bullmq';
import { ANNOUNCE_EVERY_MS, PlanStore, queueName, SearchTasks, type SearchJob } from '#pipeline';
import { repeat } from '../repeat.js';
import { planKeyOf } from '../solvers.js';
import { PROCESSOR_OPTIONS, QueueProcessor, type Verdict } from './queue-processor.js';

/** Runs the tasks of any plan's `optimize` stage, whichever worker coordinates it. */
@Processor(queueName('search'), PROCESSOR_OPTIONS)
export class SearchProcessor extends QueueProcessor<SearchJob> {
  protected readonly kind = 'search';

  constructor(
    private readonly searchTasks: SearchTasks,
    private readonly store: PlanStore,
  ) {
    super();
  }

  override async onApplicationBootstrap(): Promise<void> {
    await super.onApplicationBootstrap();
    const { searchTasks, settings, log } = this;
    repeat(ANNOUNCE_EVERY_MS, this.draining.signal, log, () => searchTasks.announce(settings.threads))
      .then(() => searchTasks.leave(settings.threads))
      .catch(() => {});
  }

  protected async handle({ data: job }: Job<SearchJob>, drained: AbortSignal): Promise<Verdict> {
    const { searchTasks, store, log } = this;
    const [record, task] = await Promise.all([store.read(job.id), searchTasks.input(job)]);
    if (!record || !task) return {};
    if (drained.aborted) return 'again';

    const ended = new AbortController();
    const end = (): void => ended.abort();
    drained.addEventListener('abort', end);
    searchTasks.untilUnwanted(job, ended.signal).then(end, () => {});
    const planKey = planKeyOf(record);
    const options = {
      host: this.solvers.dataOf(job.id),
      signal: ended.signal,
      rank: record.rank,
      affinity: planKey,
    };
    const answer = await this.solvers.computing
      .run('search', { planKey, task }, options)
      .catch((error: Error) => error);
    const isCutShort = answer instanceof Error && ended.signal.aborted;
    drained.removeEventListener('abort', end);
    end();

    if (isCutShort) return drained.aborted ? 'again' : {};
    if (answer instanceof Error) log.with({ planId: job.id }).error('Search task crashed', answer);
    await searchTasks.answer(job, answer);
    return {};
  }
}
