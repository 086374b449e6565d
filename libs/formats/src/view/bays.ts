import type { BayUse } from '#contract/plan';
import { closuresOf, type Activity } from './activities.js';
import { groupBy, type Load, type PlanView, type Truck } from './plan-view.js';
import { byName } from './wording.js';

export interface Visit extends Activity {
  truck: Truck;
  load: Load;
}

export interface PointSchedule {
  point: number;
  /** By start. */
  visits: Visit[];
  /** The visits of each bay that is used. A plan names no bay: each truck takes the first that is free. */
  bays: Visit[][];
  closures: Activity[];
  /** Only where the number of bays is limited. */
  use: BayUse | undefined;
}

const TOUCHING_MIN = 0.01;

/** Who is at each point when: the busiest bays first, then the points with the most visits. */
export function schedulesOf({ day, plan, trucks }: PlanView): PointSchedule[] {
  const uses = new Map(plan.bays.map((use) => [use.point, use]));
  const all = trucks.flatMap(visitsOf).sort((a, b) => a.start - b.start);
  return [...groupBy(all, ({ point }) => point)]
    .map(([point, visits]) => ({
      point,
      visits,
      bays: seat(visits),
      closures: closuresOf(day, point),
      use: uses.get(day.points[point].id),
    }))
    .sort(
      (a, b) =>
        (b.use?.busyShare ?? -1) - (a.use?.busyShare ?? -1) ||
        b.visits.length - a.visits.length ||
        byName(day.points[a.point].id, day.points[b.point].id),
    );
}

function visitsOf(truck: Truck): Visit[] {
  return truck.links.flatMap((load): Visit[] => {
    const { from, to, loadAt, loadMin, unloadAt, unloadMin } = load;
    return [
      { kind: 'load', point: from, start: loadAt, end: loadAt + loadMin, truck, load },
      { kind: 'unload', point: to, start: unloadAt, end: unloadAt + unloadMin, truck, load },
    ];
  });
}

function seat(visits: Visit[]): Visit[][] {
  const bays: Visit[][] = [];
  const freeAt: number[] = [];
  for (const visit of visits) {
    // A visit that takes no time takes no bay either.
    const found = visit.end === visit.start ? 0 : freeAt.findIndex((at) => at <= visit.start + TOUCHING_MIN);
    const bay = found < 0 ? bays.length : found;
    (bays[bay] ??= []).push(visit);
    freeAt[bay] = Math.max(freeAt[bay] ?? 0, visit.end);
  }
  return bays;
}
