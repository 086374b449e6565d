import type { ReplanInput } from '../request.js';
import { clockToMinutes } from './clock.js';
import type { Replan } from './day.js';

interface Named {
  id?: string;
  truck?: string;
}

/** A plate as it is said on the telephone: case, spaces and hyphens make no other truck. */
const plateKey = (plate: string): string => plate.toUpperCase().replace(/[\s-]/g, '');

/** Finds a shift by its id or by its truck's plate. A plate that fits two trucks finds neither. */
export function shiftFinder<Shift extends Named>(
  shifts: readonly Shift[],
): (names: { shift?: string; truck?: string }) => Shift | undefined {
  const byId = new Map(shifts.map((shift) => [shift.id, shift]));
  const byTruck = new Map(shifts.map((shift) => [shift.truck, shift]));
  const byPlate = new Map<string, Shift | undefined>();
  for (const shift of shifts)
    if (shift.truck !== undefined)
      byPlate.set(plateKey(shift.truck), byPlate.has(plateKey(shift.truck)) ? undefined : shift);
  const ofPlate = (plate: string): Shift | undefined => byTruck.get(plate) ?? byPlate.get(plateKey(plate));
  return ({ shift, truck }) => {
    if (shift !== undefined) return byId.get(shift) ?? ofPlate(shift);
    return truck === undefined ? undefined : ofPlate(truck);
  };
}

export function openReplan({ now, plan, reports = [], keep = [], changeCost }: ReplanInput): Replan {
  const find = shiftFinder(plan.shifts);
  return {
    now: clockToMinutes(now),
    plan,
    reports: new Map(
      reports.map((report) => {
        const { delayMin = 0, tripsDone, point, freeAt, out = false } = report;
        const at = freeAt === undefined ? undefined : clockToMinutes(freeAt);
        return [find(report)!.id, { delayMin, tripsDone, point, freeAt: at, out }];
      }),
    ),
    keep: new Set(keep.map((shift) => find({ shift })!.id)),
    changeCost,
  };
}
