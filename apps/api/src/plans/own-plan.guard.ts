import {
  applyDecorators,
  createParamDecorator,
  Injectable,
  UseGuards,
  type CanActivate,
  type ExecutionContext,
} from '@nestjs/common';
import { ApiParam } from '@nestjs/swagger';
import { isPlanId, PlanStore, ProblemError, type PlanRecord } from '#pipeline';
import { responseIn } from '../common/locals.js';
import { ApiProblem } from '../common/openapi.decorators.js';

export const noSuchPlan = (): ProblemError =>
  ProblemError.of('not-found', 'There is no such plan. It may have been deleted, or have expired.');

/** Another key's plan is answered exactly as one that does not exist. */
@Injectable()
class OwnPlanGuard implements CanActivate {
  constructor(private readonly store: PlanStore) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const { req, locals } = responseIn(context);
    const id = String(req.params.id);
    const record = isPlanId(id) ? await this.store.read(id) : undefined;
    if (record?.owner !== locals.caller!.owner || record.isDiscarded) throw noSuchPlan();
    locals.plan = record;
    return true;
  }
}

/** For a route whose `:id` must name one of the caller's plans. `@OwnPlan()` then gives its record. */
export const OwnPlanOnly = (): MethodDecorator =>
  applyDecorators(
    UseGuards(OwnPlanGuard),
    ApiParam({ name: 'id', type: String, description: "The plan's id." }),
    ApiProblem(404, 'This key has no such plan.'),
  );

export const OwnPlan = createParamDecorator(
  (_: unknown, context: ExecutionContext): PlanRecord => responseIn(context).locals.plan!,
);
