import type { PlanRequest, Warning } from '#contract';
import { DAY_FORMATS, type DayFormat } from '#formats';
import { Choice, WholeNumber } from '../common/input.decorators.js';
import { ApiShape } from '../common/openapi.decorators.js';

export class ExampleQuery {
  @Choice('By default json.', DAY_FORMATS)
  format?: DayFormat;

  @WholeNumber('Another seed gives another day.', { minimum: 0 })
  seed?: number;
}

export class ReadDay {
  @ApiShape('PlanRequest')
  request!: PlanRequest;

  @ApiShape(['Warning'])
  warnings!: Warning[];
}
