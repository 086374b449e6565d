import type { PlanInForce } from '../plan.js';
import type { PlanRequest } from '../request.js';
import { cargoOf } from './named-ids.js';
import { quote } from '../wording/wording.js';

const jobInWords = (cargo: string, from?: string, to?: string): string =>
  [quote(cargo), from && `from ${quote(from)}`, to && `to ${quote(to)}`].filter(Boolean).join(' ');

/**
 * Why a plan cannot be this day's, if it cannot. A day changes as it goes, so jobs may be struck off or added in any
 * number; but where most of the plan's are gone and most of the day's are new, it is another day.
 */
export function otherDay(request: PlanRequest, plan: PlanInForce): string | undefined {
  const { orders = [], demands = [], removals = [] } = request;
  const today = new Set([
    ...orders.map((order) => jobInWords(cargoOf(order), order.from, order.to)),
    ...demands.map((demand) => jobInWords(cargoOf(demand), undefined, demand.point)),
    ...removals.map((removal) => jobInWords(cargoOf(removal), removal.point)),
  ]);
  const planned = new Set(
    [...plan.flows, ...plan.shifts.flatMap(({ driven = [] }) => driven)].map(
      ({ cargo, from, to, demand, removal }) =>
        jobInWords(cargo, demand === undefined ? from : undefined, removal === undefined ? to : undefined),
    ),
  );
  const gone = [...planned].filter((job) => !today.has(job));
  const shared = planned.size - gone.length;
  const isRenamed = plan.name !== undefined && request.name !== undefined && plan.name !== request.name;
  // One job in place of one other is an ordinary change.
  if (gone.length < (isRenamed ? 1 : 2) || 2 * shared >= Math.min(planned.size, today.size)) return undefined;
  const names = isRenamed ? `it was made for ${quote(plan.name!)}, and ` : '';
  return `${names}this day lacks ${gone.length} of its ${planned.size} jobs, such as ${gone[0]}`;
}
