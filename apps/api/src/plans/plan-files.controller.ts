import { Controller, Get, Query, Res } from '@nestjs/common';
import { ApiOperation } from '@nestjs/swagger';
import type { Response } from 'express';
import type { Plan, PlanRequest } from '#contract';
import { PlanStore, ProblemError, type Packed, type PlanRecord } from '#pipeline';
import { ApiKeyed } from '../auth/auth.decorators.js';
import { sendFile, sendPacked } from '../common/responses.js';
import { FilesService } from '../files/files.service.js';
import { ApiFile, ApiProblem } from '../common/openapi.decorators.js';
import { OwnPlan, OwnPlanOnly } from './own-plan.guard.js';
import { FORMATS, PlanFileQuery } from './plans.dto.js';

@Controller('v1/plans')
@ApiKeyed()
export class PlanFilesController {
  constructor(
    private readonly store: PlanStore,
    private readonly files: FilesService,
  ) {}

  @Get(':id/request')
  @OwnPlanOnly()
  @ApiOperation({ summary: 'Get the request as it was planned' })
  @ApiFile('The request.', ['json'], 'PlanRequest')
  async getRequest(@OwnPlan() record: PlanRecord, @Res() response: Response): Promise<void> {
    await sendPacked(response, await this.stored(record, 'request'));
  }

  @Get(':id/plan')
  @OwnPlanOnly()
  @ApiOperation({ summary: 'Get the plan' })
  @ApiFile('The plan.', FORMATS, 'Plan')
  @ApiProblem(409, 'The state is not done.')
  async getPlan(
    @OwnPlan() record: PlanRecord,
    @Query() { format = 'json', decimal }: PlanFileQuery,
    @Res() response: Response,
  ): Promise<void> {
    const plan = await this.stored<Plan>(record, 'plan');
    if (format === 'json') return sendPacked(response, plan);
    const request = await this.stored<PlanRequest>(record, 'request');
    const input = { format, request, plan, decimalComma: decimal === 'comma' };
    const bytes = await this.files.run('plan', input, 10 * plan.length, response);
    sendFile(response, `${record.name ?? record.id} plan`, format, bytes);
  }

  private async stored<T>({ id, state }: PlanRecord, field: 'request' | 'plan'): Promise<Packed<T>> {
    const packed = await this.store.data<T>(id, field);
    if (packed) return packed;
    throw ProblemError.of('no-plan', `There is no ${field}: the state is ${state}.`);
  }
}
