import { Controller, Get, Res, type BeforeApplicationShutdown } from '@nestjs/common';
import type { Response } from 'express';
import { isFinal } from '#contract';
import { Pipeline, type PlanRecord } from '#pipeline';
import { OwnPlan } from '../http/own-plan.js';
import { wholeNumber } from '../http/query.js';
import { untilClosed } from '../http/responses.js';

/** Often enough that proxies do not take a quiet stream for a dead one. */
const KEEP_ALIVE_MS = 15_000;

@Controller('v1/plans')
export class EventsController implements BeforeApplicationShutdown {
  private readonly streams = new Set<Response>();

  constructor(private readonly pipeline: Pipeline) {}

  @Get(':id/events')
  async events(@OwnPlan() { id, state }: PlanRecord, @Res() response: Response): Promise<void> {
    const { plans, store } = this.pipeline;
    const lastSeen = response.req.get('Last-Event-ID') || undefined;
    const after = wholeNumber('Last-Event-ID', lastSeen, 0, Number.MAX_SAFE_INTEGER) ?? 0;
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
