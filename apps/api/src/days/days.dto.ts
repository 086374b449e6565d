import type { InputMistake, PlanRequest, Warning } from '#contract';
import { DAY_FORMATS, type DayFormat, type Reading } from '#formats';
import { Choice, EmptyIsMissing, Text, WholeNumber } from '../common/input.decorators.js';
import { ApiShape } from '../common/openapi.decorators.js';

export class ExampleQuery {
  @Choice('By default json.', DAY_FORMATS)
  format?: DayFormat;

  @WholeNumber('Another seed gives another day.', { minimum: 0 })
  seed?: number;
}

export class DayQuery {
  @Text('The day to take from files that hold several, such as 2026-12-21.')
  @EmptyIsMissing()
  date?: string;
}

export class DayReading {
  @ApiShape('Reading')
  reading!: Reading;

  @ApiShape(['Mistake'])
  errors!: InputMistake[];

  @ApiShape(['Warning'])
  warnings!: Warning[];
}

export class ReadDay {
  @ApiShape('PlanRequest')
  request!: PlanRequest;

  @ApiShape(['Warning'])
  warnings!: Warning[];
}
