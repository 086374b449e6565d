import { Module } from '@nestjs/common';
import { FilesModule } from '../files/files.module.js';
import { DaysController } from './days.controller.js';

@Module({ imports: [FilesModule], controllers: [DaysController] })
export class DaysModule {}
