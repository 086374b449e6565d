import { Processor } from '@nestjs/bullmq';
import type { Type } from '@nestjs/common';
import type { Job } from 'bullmq';
import type { Stage } from '#contract';
import { queueName, SearchTasks, StageClaims, type PlanJob } from '#pipeline';
import { StageRun } from '../stage-run.js';
import { PROCESSOR_OPTIONS, QueueProcessor, type Verdict } from './queue-processor.js';

export function stageProcessor(stage: Stage): Type {
  @Processor(queueName(stage), PROCESSOR_OPTIONS)
  class StageProcessor extends QueueProcessor<PlanJob> {
    protected readonly kind = stage;

    constructor(
      private readonly claims: StageClaims,
      private readonly searchTasks: SearchTasks,
    ) {
      super();
    }

    protected async handle(job: Job<PlanJob>, drained: AbortSignal): Promise<Verdict> {
      const claim = await this.claims.take(job.data.id, stage);
      const isStillToDo =
        claim && (await new StageRun(claim, this.settings, this.solvers, this.searchTasks).run(drained));
      return isStillToDo ? 'again' : {};
    }
  }
  return StageProcessor;
}
