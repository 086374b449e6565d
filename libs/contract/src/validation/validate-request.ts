import type { PlanRequest } from '../request.js';
import { checkHours } from './check-hours.js';
import { checkIds } from './check-ids.js';
import { checkPoints } from './check-points.js';
import { checkReplan } from './check-replan.js';
import { checkSize } from './check-size.js';
import { checkTables } from './check-tables.js';
import { checkTrade } from './check-trade.js';
import { Mistakes } from './mistakes.js';
import { readShape } from './read-shape.js';

/**
 * Gives a plain copy of a request that `openDay` can take, without the optional fields that were `null`.
 * @throws BadInputError with every mistake in it.
 */
export function validateRequest(raw: unknown): PlanRequest {
  const mistakes = new Mistakes();
  const request = readShape(raw, mistakes);
  const points = checkSize(request, mistakes);
  checkIds(request, mistakes);
  checkTables(request, mistakes);
  checkPoints(request, points, mistakes);
  checkHours(request, mistakes);
  checkTrade(request, mistakes);
  if (
    (['orders', 'demands', 'removals'] as const).every(
      (list) => !request[list]?.length && !mistakes.has(`/${list}`),
    )
  )
    mistakes.add(
      '/orders',
      'There is nothing to haul: give orders, or supplies and demands, or removals and tips',
    );
  mistakes.throwIfAny();
  if (request.replan) checkReplan(request as PlanRequest, points, mistakes);
  mistakes.throwIfAny();
  return request as PlanRequest;
}
