import { Module, type DynamicModule } from '@nestjs/common';
import { APP_FILTER } from '@nestjs/core';
import { Pipeline } from '#pipeline';
import { EventsController } from './controllers/events.controller.js';
import { FilesController } from './controllers/files.controller.js';
import { PlansController } from './controllers/plans.controller.js';
import { ServiceController } from './controllers/service.controller.js';
import { Files } from './files/files.js';
import { Bodies } from './http/body.js';
import { ProblemFilter } from './http/problem.filter.js';

@Module({
  controllers: [PlansController, EventsController, FilesController, ServiceController],
  providers: [Bodies, Files, { provide: APP_FILTER, useClass: ProblemFilter }],
})
export class ApiModule {
  static on(pipeline: Pipeline): DynamicModule {
    return { module: ApiModule, providers: [{ provide: Pipeline, useValue: pipeline }] };
  }
}
