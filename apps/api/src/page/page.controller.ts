import { Controller, Get } from '@nestjs/common';
import { ApiOkResponse, ApiOperation } from '@nestjs/swagger';
import { Settings } from '#pipeline';
import { Public } from '../auth/auth.decorators.js';
import { PageConfig } from './page.dto.js';

@Controller()
@Public()
export class PageController {
  constructor(private readonly settings: Settings) {}

  @Get('config.json')
  @ApiOperation({ summary: "Get the page's settings" })
  @ApiOkResponse({ description: 'The settings.', type: PageConfig })
  getConfig(): PageConfig {
    const { apiKeys, tileUrl = null, tileAttribution = null } = this.settings;
    return { needsKey: apiKeys.length > 0, tileUrl, tileAttribution };
  }
}
