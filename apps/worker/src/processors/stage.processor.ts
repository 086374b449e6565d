import { Processor } from '@nestjs/bullmq';
import type { Type } from '@nestjs/common';
import type { Job } from 'bullmq';
import type { Stage } from '#contract';
import { queueName, StageClaim, type PlanJob } from '#pipeline';
import { StageRun } from '../stage-run.js';
import { PROCESSOR_OPTIONS, QueueProcessor, type Verdict } from './queue-processor.js';

export function stageProcessor(stage: Stage): Type {
  @Processor(queueName(stage), PROCESSOR_OPTIONS)
  class StageProcessor extends QueueProcessor<PlanJob> {
    protected readonly kind = stage;

    protected async handle(job: Job<PlanJob>, drained: AbortSignal): Promise<Verdict> {
      const claim = await StageClaim.take(this.pipeline, job.data.id, stage);
      const isStillToDo = claim && (await new StageRun(this.pipeline, this.solvers, claim).run(drained));
      return isStillToDo ? 'again' : {};
    }
  }
  return StageProcessor;
}
