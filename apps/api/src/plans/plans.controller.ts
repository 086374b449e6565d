import { Controller, Delete, Get, Headers, HttpCode, Post, Query, Res } from '@nestjs/common';
import {
  ApiAcceptedResponse,
  ApiHeader,
  ApiNoContentResponse,
  ApiOkResponse,
  ApiOperation,
} from '@nestjs/swagger';
import { Plans, type PlanRecord } from '#pipeline';
import { ApiKeyed, Owner } from '../auth/auth.decorators.js';
import type { ApiResponse } from '../common/locals.js';
import { FilesService } from '../files/files.service.js';
import { ApiDayUpload, ApiProblem } from '../common/openapi.decorators.js';
import { noSuchPlan, OwnPlan, OwnPlanOnly } from './own-plan.guard.js';
import { AcceptedPlan, PlanList, PlanStatus, statusOf } from './plan-status.dto.js';
import { ListQuery, PAGE_SIZE, SubmitQuery } from './plans.dto.js';

const STATUS = { description: "The plan's status.", type: PlanStatus };

@Controller('v1/plans')
@ApiKeyed()
export class PlansController {
  constructor(
    private readonly plans: Plans,
    private readonly files: FilesService,
  ) {}

  @Post()
  @HttpCode(202)
  @ApiDayUpload('Queue a day for planning')
  @ApiHeader({
    name: 'Idempotency-Key',
    required: false,
    description: 'The same key and request give the same plan.',
  })
  @ApiAcceptedResponse({ description: 'Accepted.', type: AcceptedPlan })
  @ApiProblem(422, 'The Idempotency-Key was first sent with another request.')
  @ApiProblem(429, 'This key has too many plans queued.')
  async submitPlan(
    @Owner() owner: string,
    @Query() { priority = 0 }: SubmitQuery,
    @Headers('Idempotency-Key') key: string | undefined,
    @Res({ passthrough: true }) response: ApiResponse,
  ): Promise<AcceptedPlan> {
    const sender = { owner, priority, repeatKey: key ? `http ${key}` : undefined };
    await this.plans.checkRoomFor(sender);
    const { submission, warnings } = await this.files.read('submission', response);
    const record = await this.plans.submit(submission, sender);
    response.location(`/v1/plans/${record.id}`).locals.plan = record;
    return { ...statusOf(record), warnings };
  }

  @Get()
  @ApiOperation({ summary: 'List plans, newest first' })
  @ApiOkResponse({ description: 'One page.', type: PlanList })
  async listPlans(
    @Owner() owner: string,
    @Query() { limit = PAGE_SIZE, after }: ListQuery,
  ): Promise<PlanList> {
    const page = await this.plans.list(owner, limit, after);
    return { ...page, items: page.items.map(statusOf) };
  }

  @Get(':id')
  @OwnPlanOnly()
  @ApiOperation({ summary: 'See where a plan stands' })
  @ApiOkResponse(STATUS)
  getStatus(@OwnPlan() record: PlanRecord): PlanStatus {
    return statusOf(record);
  }

  @Post(':id/cancel')
  @HttpCode(200)
  @OwnPlanOnly()
  @ApiOperation({ summary: 'End the work, and keep no plan' })
  @ApiOkResponse(STATUS)
  async cancelPlan(@OwnPlan() record: PlanRecord): Promise<PlanStatus> {
    const cancelled = await this.plans.cancel(record);
    if (!cancelled) throw noSuchPlan();
    return statusOf(cancelled);
  }

  @Post(':id/stop')
  @HttpCode(200)
  @OwnPlanOnly()
  @ApiOperation({ summary: 'End the search, and keep the best plan so far' })
  @ApiOkResponse(STATUS)
  async stopSearch(@OwnPlan() record: PlanRecord): Promise<PlanStatus> {
    await this.plans.askToStop(record.id);
    return statusOf(record);
  }

  @Delete(':id')
  @HttpCode(204)
  @OwnPlanOnly()
  @ApiOperation({ summary: 'Delete a plan, cancelling it first if need be' })
  @ApiNoContentResponse({ description: 'Deleted.' })
  async deletePlan(@OwnPlan() record: PlanRecord): Promise<void> {
    await this.plans.remove(record);
  }
}
