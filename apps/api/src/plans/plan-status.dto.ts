import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import {
  METHODS,
  PLAN_STATES,
  STAGES,
  type Method,
  type PlanState,
  type Problem,
  type Stage,
  type Totals,
  type Warning,
} from '#contract';
import type { Outcome, PlanRecord } from '#pipeline';
import { ApiShape } from '../common/openapi.decorators.js';

const NUMBER = { type: 'number' } as const;

/** The day's rules, with their defaults filled in. */
class RulesInForce {
  @ApiProperty({ type: Number, nullable: true })
  maxLinks!: number | null;

  @ApiProperty()
  minUtilization!: number;

  @ApiProperty()
  belowUtilization!: string;

  @ApiProperty()
  detour!: number;

  @ApiPropertyOptional()
  sourcing?: string;
}

export class PlanStatus implements Partial<Outcome> {
  @ApiProperty()
  id!: string;

  @ApiProperty({ enum: [...PLAN_STATES] })
  state!: PlanState;

  @ApiProperty({ anyOf: [{ type: 'string', enum: [...STAGES] }, { type: 'null' }] })
  stage!: Stage | null;

  @ApiShape('Problem', { nullable: true })
  error!: Problem | null;

  @ApiPropertyOptional()
  name?: string;

  @ApiPropertyOptional({ enum: [...METHODS] })
  method?: Method;

  @ApiProperty()
  priority!: number;

  @ApiPropertyOptional({ description: 'The id of the plan that this replan starts from.' })
  replanOf?: string;

  @ApiPropertyOptional({ description: "A replan's `now`, in minutes from midnight." })
  replannedAt?: number;

  @ApiPropertyOptional({ type: 'object', properties: { cost: NUMBER, lowerBound: NUMBER, trucks: NUMBER } })
  progress?: PlanRecord['progress'];

  @ApiProperty({ format: 'date-time' })
  createdAt!: string;

  @ApiPropertyOptional({ format: 'date-time' })
  finishedAt?: string;

  @ApiPropertyOptional({ format: 'date-time' })
  expiresAt?: string;

  @ApiPropertyOptional({ enum: ['complete', 'partial'] })
  status?: Outcome['status'];

  @ApiShape('Totals', { required: false })
  totals?: Totals;

  @ApiPropertyOptional({ type: Number, nullable: true })
  lowerBound?: number | null;

  @ApiPropertyOptional({ type: RulesInForce })
  rules?: Outcome['rules'];

  @ApiPropertyOptional({ description: 'In a replan, how many drivers must be told.' })
  changedShifts?: number;
}

export class AcceptedPlan extends PlanStatus {
  @ApiShape(['Warning'])
  warnings!: Warning[];
}

export class PlanList {
  @ApiProperty({ type: [PlanStatus] })
  items!: PlanStatus[];

  @ApiProperty({ type: String, nullable: true })
  next!: string | null;

  @ApiPropertyOptional({ type: [String], description: 'The ids of plans that this Ringhaul cannot read.' })
  unreadable?: string[];
}

export function statusOf(record: PlanRecord): PlanStatus {
  const { id, state, stage, error = null, name, method, priority, progress, createdAt, finishedAt } = record;
  const expiresAt = record.expiresAt === undefined ? undefined : new Date(record.expiresAt).toISOString();
  return {
    id,
    state,
    stage,
    error,
    name,
    method,
    priority,
    replanOf: record.replanOf,
    replannedAt: record.replannedAt,
    progress,
    createdAt,
    finishedAt,
    expiresAt,
    ...record.outcome,
  };
}
