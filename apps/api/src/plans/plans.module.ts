import { Module } from '@nestjs/common';
import { PipelineModule } from '#pipeline';
import { FilesModule } from '../files/files.module.js';
import { EventsController } from './events.controller.js';
import { PlanFilesController } from './plan-files.controller.js';
import { PlansController } from './plans.controller.js';

@Module({
  imports: [PipelineModule, FilesModule],
  controllers: [PlansController, EventsController, PlanFilesController],
})
export class PlansModule {}
