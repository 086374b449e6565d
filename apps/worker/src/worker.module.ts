import { BullModule } from '@nestjs/bullmq';
import { Module, type DynamicModule } from '@nestjs/common';
import { Pipeline } from '#pipeline';
import { RequestsProcessor } from './processors/requests.processor.js';
import { SearchProcessor } from './processors/search.processor.js';
import { stageProcessor } from './processors/stage.processor.js';
import { Solvers } from './solvers.js';
import { Sweeper } from './sweeper.js';

@Module({ providers: [Solvers, Sweeper, RequestsProcessor] })
export class WorkerModule {
  static on(pipeline: Pipeline): DynamicModule {
    const { stages, prefix } = pipeline.settings;
    return {
      module: WorkerModule,
      // The pipeline owns the queues. Registering none still brings in the discovery of processors.
      imports: [BullModule.forRoot({ connection: pipeline.connection, prefix }), BullModule.registerQueue()],
      providers: [
        { provide: Pipeline, useValue: pipeline },
        ...stages.map(stageProcessor),
        ...(stages.includes('optimize') ? [SearchProcessor] : []),
      ],
    };
  }
}
