import 'reflect-metadata';
import { NestFactory } from '@nestjs/core';
import { Pipeline, type Log, type Settings } from '#pipeline';
import { WorkerModule } from './worker.module.js';

export interface RunningWorker {
  /** Takes no more jobs, and hands back those that do not end within a short grace. */
  stop(): Promise<void>;
}

export async function startWorker(settings: Settings, log: Log): Promise<RunningWorker> {
  const pipeline = await Pipeline.open(settings, log.with({ role: 'worker' }), 'wait');
  const app = await NestFactory.createApplicationContext(WorkerModule.on(pipeline), {
    logger: false,
    abortOnError: false,
  });
  pipeline.log.info('Worker ready', { stages: settings.stages, threads: settings.threads });
  return {
    async stop() {
      await app.close();
      pipeline.close();
    },
  };
}
