import { Controller, Get, HttpCode, Param, Post, Query, Res } from '@nestjs/common';
import type { Response } from 'express';
import type { Plan, PlanRequest } from '#contract';
import { DAY_FORMATS, PLAN_FORMATS, type PlanFormat } from '#formats';
import { EXAMPLE_SIZES } from '#planning/example/example-day';
import { Pipeline, ProblemError, type Packed, type PlanRecord } from '#pipeline';
import { Files } from '../files/files.js';
import { OwnPlan } from '../http/own-plan.js';
import { choice, wholeNumber } from '../http/query.js';
import { fileName, sendPacked } from '../http/responses.js';

export const FORMATS = Object.keys(PLAN_FORMATS) as PlanFormat[];
export const DECIMAL_SIGNS = ['point', 'comma'] as const;

/** Days in, and days and plans out. */
@Controller('v1')
export class FilesController {
  constructor(
    private readonly pipeline: Pipeline,
    private readonly files: Files,
  ) {}

  @Post('days')
  @HttpCode(200)
  async readDay(@Res() response: Response): Promise<void> {
    await sendPacked(response, await this.files.read('day', response));
  }

  @Get('examples/:size')
  async example(
    @Param('size') name: string,
    @Query('format') wanted: unknown,
    @Query('seed') seed: unknown,
    @Res() response: Response,
  ): Promise<void> {
    const size = EXAMPLE_SIZES.find((each) => each === name);
    if (!size) throw ProblemError.of('not-found', `The examples are ${EXAMPLE_SIZES.join(', ')}.`);
    const format = choice('format', wanted ?? 'json', DAY_FORMATS);
    const input = { size, format, seed: wholeNumber('seed', seed, 0, Number.MAX_SAFE_INTEGER) };
    const roughBytes = 20_000 * 10 ** EXAMPLE_SIZES.indexOf(size);
    sendFile(response, size, format, await this.files.run('example', input, roughBytes, response));
  }

  @Get('plans/:id/request')
  async request(@OwnPlan() record: PlanRecord, @Res() response: Response): Promise<void> {
    await sendPacked(response, await this.stored(record, 'request'));
  }

  @Get('plans/:id/plan')
  async plan(
    @OwnPlan() record: PlanRecord,
    @Query('format') wanted: unknown,
    @Query('decimal') decimal: unknown,
    @Res() response: Response,
  ): Promise<void> {
    const format = choice('format', wanted ?? 'json', FORMATS);
    const decimalComma = choice('decimal', decimal ?? 'point', DECIMAL_SIGNS) === 'comma';
    const plan = await this.stored<Plan>(record, 'plan');
    if (format === 'json') return sendPacked(response, plan);
    const request = await this.stored<PlanRequest>(record, 'request');
    const bytes = await this.files.run(
      'plan',
      { format, request, plan, decimalComma },
      10 * plan.length,
      response,
    );
    sendFile(response, `${record.name ?? record.id} plan`, format, bytes);
  }

  private async stored<T>({ id, state }: PlanRecord, field: 'request' | 'plan'): Promise<Packed<T>> {
    const packed = await this.pipeline.store.data<T>(id, field);
    if (packed) return packed;
    throw ProblemError.of('no-plan', `There is no ${field}: the state is ${state}.`);
  }
}

function sendFile(response: Response, name: string, format: PlanFormat, bytes: Uint8Array): void {
  if (format !== 'json') response.attachment(fileName(name, format));
  // The report keeps its styles if a browser shows it, and can do nothing in the name of this origin.
  response.set('Content-Security-Policy', "sandbox; default-src 'none'; style-src 'unsafe-inline'");
  response.type(PLAN_FORMATS[format]).send(bytes);
}
