import { NestFactory } from '@nestjs/core';
import {
  Log,
  PipelineModule,
  Plans,
  PlanStore,
  Queues,
  readSettings,
  RedisModule,
  RedisService,
  SettingsModule,
  StageClaims,
} from '#pipeline';
import { atCleanUp } from './helpers.js';

/** The pipeline's providers in this process, as a worker has them. */
export async function openPipeline({ url }, env = {}) {
  const settings = SettingsModule.forRoot(readSettings({ redis: url }, env), new Log('silent'));
  const app = await NestFactory.createApplicationContext(
    { module: PipelineModule, imports: [settings, RedisModule.forRoot('wait')] },
    { logger: false, abortOnError: false },
  );
  atCleanUp(() => app.close());
  return {
    plans: app.get(Plans),
    store: app.get(PlanStore),
    queues: app.get(Queues),
    claims: app.get(StageClaims),
    connection: app.get(RedisService).connection,
  };
}
