import { Controller, Get, Header } from '@nestjs/common';
import { ApiOkResponse, ApiOperation } from '@nestjs/swagger';
import { Metrics, ProblemError, redisIsAway, RedisService } from '#pipeline';
import { Public } from '../auth/auth.decorators.js';
import { ApiProblem, ApiText } from '../common/openapi.decorators.js';
import { Health } from './monitoring.dto.js';

@Controller()
@Public()
export class MonitoringController {
  constructor(
    private readonly redis: RedisService,
    private readonly metrics: Metrics,
  ) {}

  @Get('health')
  @ApiOperation({ summary: 'Check that Redis answers' })
  @ApiOkResponse({ description: 'It does.', type: Health })
  @ApiProblem(503, 'It does not.')
  async getHealth(): Promise<Health> {
    if (!(await this.redis.answers())) throw new ProblemError(redisIsAway());
    return { status: 'ok' };
  }

  @Get('metrics')
  @Header('Content-Type', 'text/plain; version=0.0.4')
  @ApiOperation({ summary: 'Get Prometheus metrics' })
  @ApiText('The metrics.', 'text/plain')
  getMetrics(): Promise<string> {
    return this.metrics.render();
  }
}
