import { Controller, Get, Query, Res } from '@nestjs/common';
import { ApiOperation } from '@nestjs/swagger';
import type { Response } from 'express';
import type { Plan, PlanRequest } from '#contract';
import { Plans, type PlanRecord } from '#pipeline';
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
    private readonly plans: Plans,
    private readonly files: FilesService,
  ) {}

  @Get(':id/request')
  @OwnPlanOnly()
  @ApiOperation({ summary: 'Get the request as it was planned' })
  @ApiFile('The request.', ['json'], 'PlanRequest')
  async getRequest(@OwnPlan() record: PlanRecord, @Res() response: Response): Promise<void> {
    await sendPacked(response, await this.plans.data(record, 'request'));
  }

  @Get(':id/plan')
  @OwnPlanOnly()
  @ApiOperation({ summary: 'Get the plan' })
  @ApiFile('The plan.', FORMATS, 'Plan')
  @ApiProblem(409, 'The state is not done.')
  async getPlan(
    @OwnPlan() record: PlanRecord,
    @Query() { format = 'json', decimal, sheets }: PlanFileQuery,
    @Res() response: Response,
  ): Promise<void> {
    const plan = await this.plans.data<Plan>(record, 'plan');
    if (format === 'json') return sendPacked(response, plan);
    const request = await this.plans.data<PlanRequest>(record, 'request');
    const input = {
      format,
      request,
      plan,
      decimalComma: decimal === 'comma',
      changedOnly: sheets === 'changed',
    };
    const bytes = await this.files.run('plan', input, 10 * plan.length, response);
    sendFile(response, `${record.name ?? record.id} plan`, format, bytes);
  }
}
