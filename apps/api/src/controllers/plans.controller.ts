import { Controller, Delete, Get, HttpCode, Post, Query, Res } from '@nestjs/common';
import type { Response } from 'express';
import type { Warning } from '#contract';
import { MAX_PRIORITY, Pipeline, type PlanRecord } from '#pipeline';
import { Files } from '../files/files.js';
import { Owner } from '../http/access.js';
import { noSuchPlan, OwnPlan } from '../http/own-plan.js';
import { wholeNumber } from '../http/query.js';
import { statusOf, type PlanStatus } from './status.js';

export const PAGE_SIZE = { usual: 50, most: 500 };

@Controller('v1/plans')
export class PlansController {
  constructor(
    private readonly pipeline: Pipeline,
    private readonly files: Files,
  ) {}

  @Post()
  @HttpCode(202)
  async submit(
    @Owner() owner: string,
    @Query('priority') priority: unknown,
    @Res({ passthrough: true }) response: Response,
  ): Promise<PlanStatus & { warnings: Warning[] }> {
    const { plans } = this.pipeline;
    const key = response.req.get('Idempotency-Key');
    const sender = {
      owner,
      priority: wholeNumber('priority', priority, -MAX_PRIORITY, MAX_PRIORITY) ?? 0,
      repeatKey: key ? `http ${key}` : undefined,
    };
    await plans.checkRoomFor(sender);
    const { submission, warnings } = await this.files.read('submission', response);
    const record = await plans.submit(submission, sender);
    response.location(`/v1/plans/${record.id}`);
    return { ...statusOf(record), warnings };
  }

  @Get()
  async list(
    @Owner() owner: string,
    @Query('limit') limit: unknown,
    @Query('after') after: unknown,
  ): Promise<{ items: PlanStatus[]; next: string | null }> {
    const size = wholeNumber('limit', limit, 1, PAGE_SIZE.most) ?? PAGE_SIZE.usual;
    const cursor = wholeNumber('after', after || undefined, 0, Number.MAX_SAFE_INTEGER);
    const { items, next } = await this.pipeline.plans.list(owner, size, cursor);
    return { items: items.map(statusOf), next };
  }

  @Get(':id')
  status(@OwnPlan() record: PlanRecord): PlanStatus {
    return statusOf(record);
  }

  @Post(':id/cancel')
  @HttpCode(200)
  async cancel(@OwnPlan() record: PlanRecord): Promise<PlanStatus> {
    const cancelled = await this.pipeline.plans.cancel(record);
    if (!cancelled) throw noSuchPlan();
    return statusOf(cancelled);
  }

  @Post(':id/stop')
  @HttpCode(200)
  async stop(@OwnPlan() record: PlanRecord): Promise<PlanStatus> {
    await this.pipeline.plans.askToStop(record.id);
    return statusOf(record);
  }

  @Delete(':id')
  @HttpCode(204)
  async remove(@OwnPlan() record: PlanRecord): Promise<void> {
    await this.pipeline.plans.remove(record);
  }
}
