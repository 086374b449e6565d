import {
  applyDecorators,
  Controller,
  Delete,
  Get,
  Headers,
  HttpCode,
  Post,
  Query,
  Res,
} from '@nestjs/common';
import {
  ApiAcceptedResponse,
  ApiHeader,
  ApiNoContentResponse,
  ApiOkResponse,
  ApiOperation,
} from '@nestjs/swagger';
import type { Plan, PlanRequest } from '#contract';
import { Plans, type PlanRecord, type Sender } from '#pipeline';
import { ApiKeyed, Owner } from '../auth/auth.decorators.js';
import type { ApiResponse } from '../common/locals.js';
import { FilesService } from '../files/files.service.js';
import type { Submitted } from '../files/main.js';
import { ApiDayUpload, ApiProblem, ref } from '../common/openapi.decorators.js';
import { noSuchPlan, OwnPlan, OwnPlanOnly } from './own-plan.guard.js';
import { AcceptedPlan, PlanList, PlanStatus, statusOf } from './plan-status.dto.js';
import { ListQuery, PAGE_SIZE, SubmitDayQuery, SubmitQuery } from './plans.dto.js';

const STATUS = { description: "The plan's status.", type: PlanStatus };

const AcceptsPlan = (): MethodDecorator =>
  applyDecorators(
    HttpCode(202),
    ApiHeader({
      name: 'Idempotency-Key',
      required: false,
      description: 'The same key and request give the same plan.',
    }),
    ApiAcceptedResponse({ description: 'Accepted.', type: AcceptedPlan }),
    ApiProblem(422, 'The Idempotency-Key was first sent with another request.'),
    ApiProblem(429, 'This key has too many plans queued.'),
  );

const senderOf = (owner: string, priority: number, key?: string): Sender => ({
  owner,
  priority,
  repeatKey: key ? `http ${key}` : undefined,
});

@Controller('v1/plans')
@ApiKeyed()
export class PlansController {
  constructor(
    private readonly plans: Plans,
    private readonly files: FilesService,
  ) {}

  @Post()
  @ApiDayUpload('Queue a day for planning')
  @AcceptsPlan()
  async submitPlan(
    @Owner() owner: string,
    @Query() { priority = 0, date }: SubmitDayQuery,
    @Headers('Idempotency-Key') key: string | undefined,
    @Res({ passthrough: true }) response: ApiResponse,
  ): Promise<AcceptedPlan> {
    const sender = senderOf(owner, priority, key);
    await this.plans.checkRoomFor(sender);
    return this.accept(await this.files.read('submission', response, date), sender, response);
  }

  @Post(':id/replan')
  @OwnPlanOnly()
  @ApiOperation({
    summary: 'Plan the rest of the day again, from this plan',
    requestBody: { required: true, content: { 'application/json': { schema: ref('ReplanBody') } } },
  })
  @AcceptsPlan()
  @ApiProblem(400, 'Every mistake, in errors.')
  @ApiProblem(409, 'The state is not done.')
  @ApiProblem(413, 'Too large.')
  async replan(
    @OwnPlan() inForce: PlanRecord,
    @Query() { priority = 0 }: SubmitQuery,
    @Headers('Idempotency-Key') key: string | undefined,
    @Res({ passthrough: true }) response: ApiResponse,
  ): Promise<AcceptedPlan> {
    const sender = { ...senderOf(inForce.owner, priority, key), replanOf: inForce.id };
    const plan = await this.plans.data<Plan>(inForce, 'plan');
    const request = await this.plans.data<PlanRequest>(inForce, 'request');
    await this.plans.checkRoomFor(sender);
    return this.accept(await this.files.readReplan({ request, plan }, response), sender, response);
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

  private async accept(
    { submission, warnings }: Submitted,
    sender: Sender,
    response: ApiResponse,
  ): Promise<AcceptedPlan> {
    const record = await this.plans.submit(submission, sender);
    response.location(`/v1/plans/${record.id}`).locals.plan = record;
    return { ...statusOf(record), warnings };
  }
}
