import type { Shift } from '#contract';
import { tidy } from '../model/amounts.js';
import type { DraftShift } from '../model/draft.js';
import type { Vehicle } from '../problem/vehicles.js';
import { carriedOn, endedShift } from '../replan/carry-on.js';
import type { Past, PastShift } from '../replan/past.js';
import type { Setting } from '../setup/setting.js';
import type { Work } from './describe-shifts.js';

/** Gives each shift its id, truck and driver. In a replan the shifts in force come first, in their old order. */
export function nameShifts(
  { day, past, relaxed }: Setting,
  drafts: readonly DraftShift[],
  works: Work[],
): Shift[] {
  const workOf = new Map(drafts.map(({ was }, index) => [was, works[index]]));
  const vehicleOf = new Map(relaxed.vehicles.map((vehicle) => [vehicle.was, vehicle]));
  const inForce =
    past?.shifts.flatMap(
      (shift) => goneOn(past, shift, workOf.get(shift.id), vehicleOf.get(shift.id)) ?? [],
    ) ?? [];

  const ids = new Set(past?.shifts.map(({ id }) => id));
  // Numbers go on from the highest, so that none that a driver has heard today stands for another shift.
  let number = [...ids].reduce(
    (highest, id) => Math.max(highest, Number(/^shift-(\d{1,9})$/.exec(id)?.[1] ?? 0)),
    0,
  );
  const plates = new Set(inForce.map(({ truck }) => truck));
  const free = day.fleets.map(({ trucks }) => trucks.filter(({ id }) => !plates.has(id)).reverse());
  const fresh = drafts.flatMap(({ fleet, was }, index) => {
    if (was !== undefined) return [];
    const truck = free[fleet].pop();
    return {
      id: `shift-${++number}`,
      fleet: day.fleets[fleet].id,
      ...(truck && { truck: truck.id }),
      ...(truck?.driver !== undefined && { driver: truck.driver }),
      ...works[index],
    };
  });
  return [...inForce, ...fresh];
}

function goneOn(
  past: Past,
  shift: PastShift,
  work: Work | undefined,
  vehicle: Vehicle | undefined,
): Shift | undefined {
  const { start, out, was } = shift;
  if (!start) return out ? endedShift(past, shift) : work && { ...carriedOn(past, shift), ...work };
  if (work) {
    const breaks = [...start.breaksTaken.map((at) => ({ at })), ...work.breaks];
    return { ...carriedOn(past, shift), ...work, leaveAt: was.leaveAt, breaks };
  }
  if (start.isHome) return endedShift(past, shift);
  const { from, to, speedKmh, idleCost } = vehicle!;
  const { roads } = past.day;
  const backAt = tidy(start.at + roads.minutes(from, to, speedKmh));
  return { ...endedShift(past, shift), backAt, zeroKm: tidy(roads.km(from, to)), cost: tidy(idleCost) };
}
