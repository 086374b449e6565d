import {
  Controller,
  Get,
  HttpCode,
  Injectable,
  Param,
  ParseEnumPipe,
  Post,
  Query,
  Res,
} from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiParam } from '@nestjs/swagger';
import type { Response } from 'express';
import { DAY_FORMATS } from '#formats';
import { EXAMPLE_SIZES, type ExampleSize } from '#planning/example/example-day';
import { ProblemError } from '#pipeline';
import { ApiKeyed } from '../auth/auth.decorators.js';
import { sendFile, sendPacked } from '../common/responses.js';
import { FilesService } from '../files/files.service.js';
import { ApiDayUpload, ApiFile } from '../common/openapi.decorators.js';
import { DayQuery, DayReading, ExampleQuery, ReadDay } from './days.dto.js';

@Injectable()
class ExampleSizePipe extends ParseEnumPipe {
  constructor() {
    super(EXAMPLE_SIZES, {
      exceptionFactory: () => ProblemError.of('not-found', `The examples are ${EXAMPLE_SIZES.join(', ')}.`),
    });
  }
}

@Controller('v1')
@ApiKeyed()
export class DaysController {
  constructor(private readonly files: FilesService) {}

  @Post('days')
  @HttpCode(200)
  @ApiDayUpload('Read and check a day, without planning it')
  @ApiOkResponse({ description: 'The day as a request.', type: ReadDay })
  async readDay(@Query() { date }: DayQuery, @Res() response: Response): Promise<void> {
    await sendPacked(response, await this.files.read('day', response, date));
  }

  @Post('days/reading')
  @HttpCode(200)
  @ApiDayUpload("Tell how a day's sheets and columns are understood")
  @ApiOkResponse({
    description: 'The reading, with the mistakes that would refuse the day.',
    type: DayReading,
  })
  async inspectDay(@Query() { date }: DayQuery, @Res() response: Response): Promise<void> {
    await sendPacked(response, await this.files.read('reading', response, date));
  }

  @Post('days/workbook')
  @HttpCode(200)
  @ApiDayUpload('Write a day as a workbook to fill in')
  @ApiFile('The day.', ['xlsx'], 'PlanRequest')
  async writeDay(@Query() { date }: DayQuery, @Res() response: Response): Promise<void> {
    sendFile(response, 'day', 'xlsx', await this.files.read('dayFile', response, date));
  }

  @Get('examples/:size')
  @ApiOperation({ summary: 'Get a made-up day' })
  @ApiParam({ name: 'size', enum: [...EXAMPLE_SIZES], description: 'How large a day.' })
  @ApiFile('The day.', DAY_FORMATS, 'PlanRequest')
  async getExample(
    @Param('size', ExampleSizePipe) size: ExampleSize,
    @Query() { format = 'json', seed }: ExampleQuery,
    @Res() response: Response,
  ): Promise<void> {
    const roughBytes = 20_000 * { town: 1, trade: 1, city: 10, metro: 100 }[size];
    const bytes = await this.files.run('example', { size, format, seed }, roughBytes, response);
    sendFile(response, size, format, bytes);
  }
}
