import { Controller, Get, Res } from '@nestjs/common';
import type { Response } from 'express';
import { requestJsonSchema } from '#contract';
import { Pipeline, ProblemError } from '#pipeline';
import { redisIsAway } from '../http/problem.filter.js';
import { openApiDocument } from '../openapi/document.js';

/** The routes that need no key. They tell of the service, and nothing of any plan. */
@Controller()
export class ServiceController {
  constructor(private readonly pipeline: Pipeline) {}

  @Get('health')
  async health(): Promise<{ status: 'ok' }> {
    if (!(await this.pipeline.answers())) throw new ProblemError(redisIsAway());
    return { status: 'ok' };
  }

  @Get('metrics')
  async metrics(@Res() response: Response): Promise<void> {
    const text = await this.pipeline.metrics.render();
    response.type('text/plain; version=0.0.4').send(text);
  }

  @Get('config.json')
  config(): { needsKey: boolean; tileUrl: string | null; tileAttribution: string | null } {
    const { apiKeys, tileUrl = null, tileAttribution = null } = this.pipeline.settings;
    return { needsKey: apiKeys.length > 0, tileUrl, tileAttribution };
  }

  @Get('openapi.json')
  openApi(): object {
    return openApiDocument();
  }

  @Get('request.schema.json')
  schema(): object {
    return requestJsonSchema();
  }
}
