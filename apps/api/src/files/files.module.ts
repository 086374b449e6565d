import { Module } from '@nestjs/common';
import { BodiesService } from './bodies.service.js';
import { FilesService } from './files.service.js';

@Module({ providers: [BodiesService, FilesService], exports: [FilesService] })
export class FilesModule {}
