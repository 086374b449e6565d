import { applyDecorators } from '@nestjs/common';
import { ApiOperation, ApiProperty, ApiResponse, type ApiResponseOptions } from '@nestjs/swagger';
import { PLAN_FORMATS, type PlanFormat } from '#formats';

export const ref = (name: string): { $ref: string } => ({ $ref: `#/components/schemas/${name}` });

type Decorator = MethodDecorator & ClassDecorator;

export const ApiProblem = (status: ApiResponseOptions['status'], description: string): Decorator =>
  ApiResponse({ status, description, content: { 'application/problem+json': { schema: ref('Problem') } } });

export const ApiText = (description: string, type: string): Decorator =>
  ApiResponse({ status: 200, description, content: { [type]: { schema: { type: 'string' } } } });

/** An answer in one of several formats, of which JSON has the schema `name`. */
export function ApiFile(description: string, formats: readonly PlanFormat[], name: string): Decorator {
  const content = formats.map((format) => [
    PLAN_FORMATS[format].split(';')[0],
    format === 'json' ? { schema: ref(name) } : {},
  ]);
  return ApiResponse({ status: 200, description, content: Object.fromEntries(content) });
}

const FILES = { type: 'array', items: { type: 'string', format: 'binary' } };

const COLUMNS = {
  type: 'string',
  description: 'JSON that settles the columns, units and rows of spreadsheets.',
};

/** An operation with a day as its body. It is no `@Body()`, since reading it is left to a child process. */
export const ApiDayUpload = (summary: string): MethodDecorator =>
  applyDecorators(
    ApiOperation({
      summary,
      requestBody: {
        required: true,
        content: {
          'application/json': { schema: ref('PlanRequest') },
          'multipart/form-data': {
            schema: { type: 'object', required: ['files'], properties: { files: FILES, columns: COLUMNS } },
          },
        },
      },
    }),
    ApiProblem(400, 'Every mistake, in errors.'),
    ApiProblem(413, 'Too large.'),
  );

/** A property that has one of the contract's shapes, or is a list of them. */
export function ApiShape(
  name: string | [string],
  { required = true, nullable = false } = {},
): PropertyDecorator {
  if (Array.isArray(name)) return ApiProperty({ required, type: 'array', items: ref(name[0]) });
  return ApiProperty(
    nullable ? { required, anyOf: [ref(name), { type: 'null' }] } : { required, allOf: [ref(name)] },
  );
}
