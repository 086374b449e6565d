import type { Flow, Shift as PlanShift, Wash } from '#contract';
import { lengthOf } from '../evaluate/scheduler.js';
import type { TurnRules } from '../evaluate/turns.js';
import { MINUTES_EPSILON, sumOf, tidy } from '../model/amounts.js';
import type { Problem } from '../problem/problem.js';
import { shiftCost } from '../rules/pay.js';
import { tripTonnes } from '../solution/drafts.js';
import type { Shift } from '../solution/part.js';
import type { RouteBook } from './route-book.js';

/** A truckload such as a third of 20 t needs more digits than a gram, or its trips would not add up. */
const TONNES_DIGITS = 9;

/** What a plan says of a shift's work, before it has a name. */
export type Work = Omit<PlanShift, 'id' | 'fleet' | 'truck' | 'driver'>;

/** In the same order. The shifts have their times, and the problem's hauls are the flows. */
export function describeShifts(
  rules: TurnRules,
  flows: Flow[],
  shifts: readonly Shift[],
  book: RouteBook,
  tonnes = tripTonnes(rules.problem, shifts),
): Work[] {
  const { problem, evaluator } = rules;
  return shifts.map((shift, index) => {
    const { trips, times } = shift as Required<Shift>;
    const vehicle = problem.vehicles[shift.vehicle];
    evaluator.check(vehicle, trips);
    const { km, loadedKm, workMin } = evaluator;
    const emptyKm =
      evaluator.emptyKm + (vehicle.underWay ? problem.gapKm[problem.gap(vehicle.home, trips[0])] : 0);
    const goodsCost = sumOf(
      [...trips.keys()],
      (trip) => tonnes[index][trip] * problem.pricePerTonne[trips[trip]],
    );
    const washes = washesOf(problem, shift as Required<Shift>);
    const utilization = rules.utilization(trips);
    return {
      route: book.routeOf(trips).id,
      utilization: tidy(utilization),
      leaveAt: tidy(times.leaveAt),
      backAt: tidy(times.backAt),
      breaks: times.breaks.map((at) => ({ at: tidy(at) })),
      trips: trips.map((flow, trip) => ({
        flow: flows[flow].id,
        tonnes: tidy(tonnes[index][trip], TONNES_DIGITS),
        loadAt: tidy(times.stops[2 * trip]),
        unloadAt: tidy(times.stops[2 * trip + 1]),
      })),
      ...(washes.length > 0 && { washes }),
      loadedKm: tidy(loadedKm),
      emptyKm: tidy(emptyKm),
      zeroKm: tidy(km - loadedKm - emptyKm),
      cost: tidy(vehicle.idleCost + shiftCost(vehicle, km, trips.length, lengthOf(times)) + goodsCost),
      waitMin: Math.max(0, tidy(lengthOf(times) - workMin - times.breaks.length * vehicle.breakMin, 3)),
    };
  });
}

/** A body is washed as soon as it is empty, or after a break that would fall into the wash. */
function washesOf({ gaps, visits, vehicles }: Problem, { vehicle, trips, times }: Required<Shift>): Wash[] {
  const { home, breakMin } = vehicles[vehicle];
  return trips.flatMap((haul, trip) => {
    const minutes = gaps.cleaningMin(trips[trip - 1] ?? home, haul);
    if (minutes === 0) return [];
    const free =
      trip === 0 ? times.leaveAt : times.stops[2 * trip - 1] + visits[2 * trips[trip - 1] + 1].minutes;
    const rest = times.breaks.find(
      (at) => at > free - MINUTES_EPSILON && at < free + minutes - MINUTES_EPSILON,
    );
    if (rest === undefined) return { at: tidy(free), minutes };
    // A break that falls due during the wash splits it.
    const before = Math.max(0, tidy(rest - free));
    return [
      ...(before > 0 ? [{ at: tidy(free), minutes: before }] : []),
      { at: tidy(rest + breakMin), minutes: tidy(minutes - before) },
    ];
  });
}
