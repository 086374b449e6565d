import { ApiPropertyOptional, IntersectionType } from '@nestjs/swagger';
import { PLAN_FORMATS, type PlanFormat } from '#formats';
import { MAX_PRIORITY } from '#pipeline';
import { Choice, EmptyIsMissing, WholeNumber } from '../common/input.decorators.js';
import { DayQuery } from '../days/days.dto.js';

export const PAGE_SIZE = 50;
export const FORMATS = Object.keys(PLAN_FORMATS) as PlanFormat[];

export class SubmitQuery {
  @WholeNumber('Higher goes first. By default 0.', { minimum: -MAX_PRIORITY, maximum: MAX_PRIORITY })
  priority?: number;
}

export class SubmitDayQuery extends IntersectionType(SubmitQuery, DayQuery) {}

export class ListQuery {
  @WholeNumber(`By default ${PAGE_SIZE}.`, { minimum: 1, maximum: 500 })
  limit?: number;

  // To a client it is no number, but a token to hand back.
  @ApiPropertyOptional({ type: String })
  @WholeNumber('The `next` of the page before.', { minimum: 0 })
  @EmptyIsMissing()
  after?: number;
}

export class PlanFileQuery {
  @Choice('By default json.', FORMATS)
  format?: PlanFormat;

  @Choice('For csv. With comma, semicolons part the columns.', ['point', 'comma'])
  decimal?: 'point' | 'comma';

  @Choice(
    'For html and xlsx. With changed, a replan has route sheets only for the drivers who must be told.',
    ['all', 'changed'],
  )
  sheets?: 'all' | 'changed';
}

export class EventsHeaders {
  @WholeNumber('The last event that the client has had.', { minimum: 0 })
  @EmptyIsMissing()
  'Last-Event-ID'?: number;
}
