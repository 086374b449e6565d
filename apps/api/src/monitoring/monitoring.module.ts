import { Module } from '@nestjs/common';
import { PipelineModule } from '#pipeline';
import { MonitoringController } from './monitoring.controller.js';

@Module({ imports: [PipelineModule], controllers: [MonitoringController] })
export class MonitoringModule {}
