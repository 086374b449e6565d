import { BullModule } from '@nestjs/bullmq';
import { Module, type DynamicModule } from '@nestjs/common';
import {
  PipelineModule,
  RedisModule,
  RedisService,
  SettingsModule,
  type Log,
  type Settings,
} from '#pipeline';
import { PacedWorker } from './processors/paced-worker.js';
import { RequestsProcessor } from './processors/requests.processor.js';
import { SearchProcessor } from './processors/search.processor.js';
import { stageProcessor } from './processors/stage.processor.js';
import { Solvers } from './solvers.js';
import { Sweeper } from './sweeper.js';

BullModule.workerClass = PacedWorker;

@Module({ imports: [PipelineModule], providers: [Solvers, Sweeper, RequestsProcessor] })
export class WorkerModule {
  static forRoot(settings: Settings, log: Log): DynamicModule {
    const { stages, prefix } = settings;
    return {
      module: WorkerModule,
      imports: [
        SettingsModule.forRoot(settings, log),
        RedisModule.forRoot('wait'),
        BullModule.forRootAsync({
          inject: [RedisService],
          useFactory: ({ connection }: RedisService) => ({ connection, prefix }),
        }),
        // The pipeline owns the queues. Registering none still brings in the discovery of processors.
        BullModule.registerQueue(),
      ],
      providers: [...stages.map(stageProcessor), ...(stages.includes('optimize') ? [SearchProcessor] : [])],
    };
  }
}
