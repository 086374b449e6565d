import { applyDecorators, createParamDecorator, type ExecutionContext } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { ApiBearerAuth } from '@nestjs/swagger';
import { responseIn } from '../common/locals.js';
import { ApiProblem } from '../common/openapi.decorators.js';

/** For routes that tell of the service, and nothing of any plan. */
export const Public = Reflector.createDecorator<void, true>({ transform: () => true });

/** Says in the OpenAPI document what the guard asks of a controller's routes. */
export const ApiKeyed = (): ClassDecorator =>
  applyDecorators(
    ApiBearerAuth(),
    ApiProblem(401, 'The key is missing or wrong.'),
    ApiProblem('default', 'Any other failure.'),
  );

export const Owner = createParamDecorator(
  (_: unknown, context: ExecutionContext): string => responseIn(context).locals.caller!.owner,
);
