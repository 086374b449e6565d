import { createParamDecorator, Injectable, type ExecutionContext, type PipeTransform } from '@nestjs/common';
import type { Request } from 'express';
import { isPlanId, Pipeline, ProblemError, type PlanRecord } from '#pipeline';
import { ownerIn } from './access.js';

interface Wanted {
  id: string;
  owner: string;
}

export const noSuchPlan = (): ProblemError =>
  ProblemError.of('not-found', 'There is no such plan. It may have been deleted, or have expired.');

@Injectable()
class FindOwnPlan implements PipeTransform {
  constructor(private readonly pipeline: Pipeline) {}

  async transform({ id, owner }: Wanted): Promise<PlanRecord> {
    const record = isPlanId(id) ? await this.pipeline.store.read(id) : undefined;
    if (record?.owner !== owner) throw noSuchPlan();
    return record;
  }
}

const wanted = createParamDecorator((_: unknown, context: ExecutionContext): Wanted => ({
  id: String(context.switchToHttp().getRequest<Request>().params.id),
  owner: ownerIn(context),
}));

/** The record of the route's `:id`. Another key's plan is answered exactly as one that does not exist. */
export const OwnPlan = (): ParameterDecorator => wanted(FindOwnPlan);
