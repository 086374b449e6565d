import 'reflect-metadata';
import { NestFactory } from '@nestjs/core';
import type { Log, Settings } from '#pipeline';
import { WorkerModule } from './worker.module.js';

export interface RunningWorker {
  /** Takes no more jobs, and hands back those that do not end within a short grace. */
  stop(): Promise<void>;
}

export async function startWorker(settings: Settings, log: Log): Promise<RunningWorker> {
  log = log.with({ role: 'worker' });
  const app = await NestFactory.createApplicationContext(WorkerModule.forRoot(settings, log), {
    logger: false,
    abortOnError: false,
  });
  log.info('Worker ready', { stages: settings.stages, threads: settings.threads });
  return { stop: () => app.close() };
}
