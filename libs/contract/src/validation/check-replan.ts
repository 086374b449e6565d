import { clockToMinutes, minutesToClock } from '../day/clock.js';
import { shiftFinder } from '../day/open-replan.js';
import { standingOf } from '../day/standing.js';
import type { DrivenTrip, PlanInForce, ShiftInForce } from '../plan.js';
import type { PlanRequest, ReplanInput, ReportInput } from '../request.js';
import { repeats } from './check-ids.js';
import type { Mistakes } from './mistakes.js';
import { KnownIds } from '../wording/near-miss.js';
import { otherDay } from './other-day.js';
import { quote } from '../wording/wording.js';

const PLAN = '/replan/plan';

/** Holds the news against the plan in force, and that plan against the day. Both have their shape already. */
export function checkReplan(request: PlanRequest, points: ReadonlySet<string>, mistakes: Mistakes): void {
  const replan = request.replan!;
  if (!request.fleets?.length)
    mistakes.refuse('/fleets', 'A replan needs fleets: a day without them has no shifts');
  const difference = otherDay(request, replan.plan);
  if (difference) mistakes.refuse(PLAN, `This is the plan of another day: ${difference}`);
  const { replannedAt = 0 } = replan.plan;
  if (clockToMinutes(replan.now) < replannedAt)
    mistakes.add(
      '/replan/now',
      `${replan.now} is before the last replan, at ${minutesToClock(replannedAt)}. Give a later time, or start from the plan that was in force at ${replan.now}`,
    );
  checkPlanIds(replan.plan, mistakes);
  const reports = checkNews(replan, points, mistakes);
  mistakes.throwIfAny();
  checkTrucksOnTheRoad(request, reports, points, mistakes);
}

function checkPlanIds({ flows, shifts }: PlanInForce, mistakes: Mistakes): void {
  const once = (list: string, field: string, ids: (string | undefined)[]): void => {
    for (const [index, first] of repeats(ids))
      mistakes.add(
        `${PLAN}/${list}/${index}/${field}`,
        `${quote(ids[index]!)} is repeated: entry ${first + 1} has it too`,
      );
  };
  const flowIds = flows.map(({ id }) => id);
  once('flows', 'id', flowIds);
  for (const field of ['id', 'truck'] as const)
    once(
      'shifts',
      field,
      shifts.map((shift) => shift[field]),
    );
  const known = new Set(flowIds);
  shifts.forEach(({ trips }, index) =>
    trips.forEach(({ flow }, at) => {
      if (!known.has(flow))
        mistakes.add(
          `${PLAN}/shifts/${index}/trips/${at}/flow`,
          `${quote(flow)} is not among the flows of the plan in force`,
        );
    }),
  );
}

function checkNews(
  { plan, reports = [], keep = [] }: ReplanInput,
  points: ReadonlySet<string>,
  mistakes: Mistakes,
): Map<ShiftInForce, ReportInput> {
  const find = shiftFinder(plan.shifts);
  let [names, places]: (KnownIds | undefined)[] = [];
  const shiftAt = (path: string, field: 'shift' | 'truck', name: string): ShiftInForce | undefined => {
    const shift = find({ [field]: name });
    if (shift) return shift;
    names ??= new KnownIds(
      plan.shifts.flatMap(({ id, truck }) => (truck === undefined ? [id] : [id, truck])),
    );
    const what = field === 'truck' ? 'has no shift in' : 'is no shift or truck of';
    const example = plan.shifts.length > 0 ? ` Its first shift is ${quote(plan.shifts[0].id)}.` : '';
    mistakes.add(path, `${quote(name)} ${what} the plan in force.${names.suggestion(name) || example}`);
    return undefined;
  };
  keep.forEach((id, index) => shiftAt(`/replan/keep/${index}`, 'shift', id));
  const byShift = new Map<ShiftInForce, ReportInput>();
  reports.forEach((report, index) => {
    const path = `/replan/reports/${index}`;
    const { tripsDone = 0, point, truck } = report;
    if (point !== undefined && !points.has(point))
      mistakes.add(
        `${path}/point`,
        `${quote(point)} is not a known point.${(places ??= new KnownIds(points)).suggestion(point)}`,
      );
    const field = report.shift === undefined ? 'truck' : 'shift';
    const name = report[field];
    if (name === undefined)
      return mistakes.add(`${path}/shift`, "is required: the shift's id, or its truck's plate");
    const shift = shiftAt(`${path}/${field}`, field, name);
    if (!shift) return;
    const owner = `shift ${quote(shift.id)}`;
    if (truck !== undefined && find({ truck }) !== shift)
      mistakes.add(`${path}/truck`, `${quote(truck)} is not the truck of ${owner}. Give one of the two`);
    if (byShift.has(shift))
      mistakes.add(`${path}/${field}`, `${owner} has a report already. Put all its news in one`);
    byShift.set(shift, report);
    if (tripsDone > shift.trips.length) {
      const earlier = shift.driven?.length
        ? `. Leave out the ${shift.driven.length} that were driven before the last replan`
        : '';
      mistakes.add(
        `${path}/tripsDone`,
        `is ${tripsDone}, but ${owner} has only ${shift.trips.length} in the plan in force${earlier}`,
      );
    }
  });
  return byShift;
}

/** A shift that has not left may lose its fleet or its points. One on the road must be found. */
function checkTrucksOnTheRoad(
  request: PlanRequest,
  reports: Map<ShiftInForce, ReportInput>,
  points: ReadonlySet<string>,
  mistakes: Mistakes,
): void {
  const byId = <Item extends { id: string }>(items: Item[] = []): Map<string, Item> =>
    new Map(items.map((item) => [item.id, item]));
  const { plan } = request.replan!;
  const now = clockToMinutes(request.replan!.now);
  const [flows, fleets, listed, cargoes] = [
    byId(plan.flows),
    byId(request.fleets),
    byId(request.points),
    byId(request.cargoes),
  ];
  const unloadMin = ({ to, cargo }: DrivenTrip): number =>
    listed.get(to)?.unloadMin ?? cargoes.get(cargo)?.unloadMin ?? 0;
  plan.shifts.forEach((shift, index) => {
    const [fleet, report] = [fleets.get(shift.fleet), reports.get(shift)];
    const endDepot = fleet?.endDepot ?? fleet?.depot ?? '';
    const { isUnderWay, out, stop } = standingOf(shift, { now, flows, report, endDepot, unloadMin });
    if (!fleet && (isUnderWay || out))
      mistakes.add(
        `${PLAN}/shifts/${index}/fleet`,
        `${quote(shift.fleet)} is not a fleet of this day, but its shift ${quote(shift.id)} is ${out ? 'out' : 'under way'}. Keep the fleet in the day, or check that this is the day's plan`,
      );
    else if (stop && report?.point === undefined && !points.has(stop.point))
      mistakes.add(
        `${PLAN}/shifts/${index}`,
        `shift ${quote(shift.id)} is at or on its way to ${quote(stop.point)}, which is not a known point. Keep the point in the day, or report the point where the truck is`,
      );
  });
}
