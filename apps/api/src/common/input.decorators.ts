import { applyDecorators } from '@nestjs/common';
import { ApiPropertyOptional } from '@nestjs/swagger';
import { Transform } from 'class-transformer';
import { IsIn, IsInt, IsOptional, IsString, Max, Min } from 'class-validator';

// Optional fields of a query or of headers. Each is checked and published by one decorator, so that the two agree.

export function WholeNumber(
  description: string,
  { minimum, maximum }: { minimum: number; maximum?: number },
): PropertyDecorator {
  const range = maximum === undefined ? `of at least ${minimum}` : `from ${minimum} to ${maximum}`;
  const message = `must be a whole number ${range}`;
  return applyDecorators(
    Transform(({ value }) => (typeof value === 'string' && /^-?\d+$/.test(value) ? Number(value) : value)),
    IsOptional(),
    IsInt({ message }),
    Min(minimum, { message }),
    Max(maximum ?? Number.MAX_SAFE_INTEGER, { message }),
    ApiPropertyOptional({ type: 'integer', minimum, maximum, description }),
  );
}

export const Choice = (description: string, choices: readonly string[]): PropertyDecorator =>
  applyDecorators(
    IsOptional(),
    IsIn(choices, { message: `must be one of ${choices.join(', ')}` }),
    ApiPropertyOptional({ type: String, enum: [...choices], description }),
  );

export const Text = (description: string): PropertyDecorator =>
  applyDecorators(
    IsOptional(),
    IsString({ message: 'must be given once' }),
    ApiPropertyOptional({ type: String, description }),
  );

export const EmptyIsMissing = (): PropertyDecorator =>
  Transform(({ value }) => (value === '' ? undefined : value));
