import { Controller, Get } from '@nestjs/common';
import { ApiOkResponse, ApiOperation } from '@nestjs/swagger';
import { requestJsonSchema } from '#contract';
import { Public } from '../auth/auth.decorators.js';
import { OpenApiService } from './openapi.service.js';

@Controller()
@Public()
export class OpenApiController {
  constructor(private readonly openApi: OpenApiService) {}

  @Get('openapi.json')
  @ApiOperation({ summary: 'Get this document' })
  @ApiOkResponse({ description: 'The document.', schema: { type: 'object' } })
  getOpenApi(): object {
    return this.openApi.document;
  }

  @Get('request.schema.json')
  @ApiOperation({ summary: "Get the request's JSON Schema" })
  @ApiOkResponse({ description: 'The schema.', schema: { type: 'object' } })
  getRequestSchema(): object {
    return requestJsonSchema();
  }
}
