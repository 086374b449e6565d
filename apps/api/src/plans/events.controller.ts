import {
  Controller,
  createParamDecorator,
  Get,
  Res,
  type BeforeApplicationShutdown,
  type ExecutionContext,
} from '@nestjs/common';
import { ApiHeader, ApiNoContentResponse, ApiOperation } from '@nestjs/swagger';
import type { Response } from 'express';
import { isFinal } from '#contract';
import { Plans, PlanStore, type PlanRecord } from '#pipeline';
import { ApiKeyed } from '../auth/auth.decorators.js';
import { InputPipe } from '../common/input.pipe.js';
import { responseIn } from '../common/locals.js';
import { untilClosed } from '../common/responses.js';
import { ApiText } from '../common/openapi.decorators.js';
import { OwnPlan, OwnPlanOnly } from './own-plan.guard.js';
import { EventsHeaders } from './plans.dto.js';

/** Often enough that proxies do not take a quiet stream for a dead one. */
const KEEP_ALIVE_MS = 15_000;

/** Nest's own `@Headers()` passes through no pipe. */
const StreamHeaders = createParamDecorator((_: unknown, context: ExecutionContext) => ({
  'Last-Event-ID': responseIn(context).req.get('Last-Event-ID'),
}));

@Controller('v1/plans')
@ApiKeyed()
export class EventsController implements BeforeApplicationShutdown {
  private readonly streams = new Set<Response>();

  constructor(
    private readonly plans: Plans,
    private readonly store: PlanStore,
  ) {}

  @Get(':id/events')
  @OwnPlanOnly()
  @ApiOperation({ summary: "Follow a plan's events" })
  @ApiHeader({
    name: 'Last-Event-ID',
    required: false,
    schema: { type: 'integer', minimum: 0 },
    description: 'The last event that the client has had.',
  })
  @ApiText('Server-sent events. Each `data` is a PlanEvent.', 'text/event-stream')
  @ApiNoContentResponse({ description: 'The client has had the final event.' })
  async followEvents(
    @OwnPlan() { id, state }: PlanRecord,
    @StreamHeaders(new InputPipe({ validateCustomDecorators: true }))
    { 'Last-Event-ID': after = 0 }: EventsHeaders,
    @Res() response: Response,
  ): Promise<void> {
    const { plans, store } = this;
    // An EventSource reconnects whenever a stream ends. 204 is how it is told to stop.
    if (isFinal(state) && (await store.eventsAfter(id, after)).length === 0)
      return void response.status(204).end();

    response.writeHead(200, {
      'Content-Type': 'text/event-stream; charset=utf-8',
      'X-Accel-Buffering': 'no',
    });
    response.flushHeaders();
    const keepAlive = setInterval(() => response.write(': waiting\n\n'), KEEP_ALIVE_MS);
    this.streams.add(response);
    try {
      for await (const { seq, event } of plans.follow(id, after, untilClosed(response)))
        response.write(`id: ${seq}\ndata: ${JSON.stringify(event)}\n\n`);
      response.end();
    } finally {
      clearInterval(keepAlive);
      this.streams.delete(response);
    }
  }

  /** Clients resume on another API process, or on this one when it is back. */
  beforeApplicationShutdown(): void {
    for (const response of this.streams) response.destroy();
  }
}
