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
  @ApiOperation({ summary: 'Check that Redis answers, as the primary' })
  @ApiOkResponse({ description: 'It does.', type: Health })
  @ApiProblem(503, 'It does not.')
  async getHealth(): Promise<Health> {
    const state = await this.redis.probe();
    if (state === 'away') throw new ProblemError(redisIsAway());
    // A load balancer must keep sending calls to a full service, or nobody could delete a plan.
    return { status: 'ok', full: state === 'full' || undefined };
  }

  @Get('metrics')
  @Header('Content-Type', 'text/plain; version=0.0.4')
  @ApiOperation({ summary: 'Get Prometheus metrics' })
  @ApiText('The metrics.', 'text/plain')
  getMetrics(): Promise<string> {
    return this.metrics.render();
  }
}
