import type { Day } from '#contract';
import { figure, isAfter, keyOf, time, type Audit } from './findings.js';
import type { Run } from './run.js';

type Changeovers = ReadonlyMap<string, number>;

export const changeoversOf = (day: Day): Changeovers =>
  new Map(day.changeovers.map(({ after, before, minutes }) => [keyOf(after, before), minutes]));

/** Rule 9. Gives the minutes of cleaning before each trip, which the shift's times must leave room for. */
export function auditCargoCare(audit: Audit, run: Run, changeovers: Changeovers): number[] {
  const { day, report } = audit;
  const { trips, precedent } = run;
  const lastDriven = precedent?.driven.at(-1);
  const cleaning = trips.map(({ name, flow, loading, unloading }, index) => {
    const { id, maxRideMin } = day.cargoes[flow.cargo];
    const rideMin = unloading.start - loading.end;
    if (isAfter(rideMin, maxRideMin))
      report(
        'cargoCare',
        `${name} has ${id} on board for ${figure(rideMin)} min, and ${maxRideMin} are allowed`,
      );

    const after =
      index > 0 ? trips[index - 1].flow.cargo : lastDriven && day.cargoIndex.get(lastDriven.cargo);
    const minutes = after === undefined ? 0 : (changeovers.get(keyOf(after, flow.cargo)) ?? 0);
    if (minutes < Infinity) return index === 0 && precedent?.resume?.cleanedFor === id ? 0 : minutes;
    report('cargoCare', `${name} loads ${id} after ${day.cargoes[after!].id}, which a changeover forbids`);
    return 0;
  });
  auditWashes(audit, run, cleaning);
  return cleaning;
}

/** A plan need not say when it washes. Where it does, the driver goes by it. */
function auditWashes({ report }: Audit, { shift, fleet, trips, start }: Run, cleaning: number[]): void {
  const { washes = [], breaks } = shift;
  if (washes.length === 0) return;
  trips.forEach(({ name, loading }, index) => {
    const free = index > 0 ? trips[index - 1].unloading.end : start.at;
    const before = washes.filter(
      ({ at, minutes }) => !isAfter(free, at) && !isAfter(at + minutes, loading.start),
    );
    const washed = before.reduce((sum, { minutes }) => sum + minutes, 0);
    if (isAfter(cleaning[index], washed))
      report(
        'cargoCare',
        `${name} needs ${figure(cleaning[index])} min of washing before it, and the washes give it ${figure(washed)}`,
      );
    for (const { at, minutes } of before)
      if (breaks.some((rest) => isAfter(at + minutes, rest.at) && isAfter(rest.at + fleet.breakMin, at)))
        report('cargoCare', `the wash at ${time(at)}, before ${name}, falls into a break`);
  });
}
