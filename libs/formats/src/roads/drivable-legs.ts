import type { Day } from '#contract';

/** Every leg from one of some points to one of others, by index. */
export interface Block {
  from: number[];
  to: number[];
}

/** What a truck may haul, and where it may load and unload. */
export interface Access {
  hauls(job: { cargo: number; allows?: boolean[] }): boolean;
  worksAt(point: number): boolean;
}

export const ANY_TRUCK: Access = { hauls: () => true, worksAt: () => true };

export const accessOf = ({ fleets, points }: Day, fleet: number): Access => ({
  hauls: ({ cargo, allows }) => fleets[fleet].carries[cargo] && allows?.[fleet] !== false,
  worksAt: (point) => points[point].allows?.[fleet] !== false,
});

const distinct = (points: number[]): number[] => [...new Set(points)];

/** With a load: an order's own leg, from each supply to each demand of its cargo, and from each removal to each tip. */
export function loadedBlocks(day: Day, { hauls, worksAt }: Access): Block[] {
  const blocks = day.cargoes.flatMap((_, cargo) => {
    const ofCargo = <T extends { cargo: number }>(items: T[]): T[] =>
      items.filter((item) => item.cargo === cargo && hauls(item));
    return [
      { from: ofCargo(day.supplies).map(({ point }) => point), to: ofCargo(day.demands).map(({ to }) => to) },
      {
        from: ofCargo(day.removals).map(({ from }) => from),
        to: ofCargo(day.tips).map(({ point }) => point),
      },
    ];
  });
  return [...blocks, ...day.orders.filter(hauls).map(({ from, to }) => ({ from: [from], to: [to] }))]
    .map(({ from, to }) => ({ from: distinct(from).filter(worksAt), to: distinct(to).filter(worksAt) }))
    .filter(({ from, to }) => from.length > 0 && to.length > 0);
}

/** With no load: from each unloading point to each loading point, and from and to where a fleet's trucks start and end. */
export function emptyBlocks(day: Day, loaded: Block[], fleet?: number): Block[] {
  const loading = distinct(loaded.flatMap(({ from }) => from));
  const unloading = distinct(loaded.flatMap(({ to }) => to));
  const between = { from: unloading, to: loading };
  if (fleet === undefined) return [between];
  const { depot, endDepot } = day.fleets[fleet];
  const resumes = resumePoints(day, fleet);
  return [
    between,
    { from: [depot, ...resumes], to: loading },
    { from: [...unloading, ...resumes], to: [endDepot] },
  ];
}

/** Where a replan may find a truck that is under way: at any stop of its shift, or where a report puts it. */
function resumePoints({ replan, fleets, points, pointIndex }: Day, fleet: number): number[] {
  if (!replan) return [];
  const flows = new Map(replan.plan.flows.map((flow) => [flow.id, flow]));
  const { id, endDepot } = fleets[fleet];
  const ids = replan.plan.shifts
    .filter((shift) => shift.fleet === id && shift.leaveAt < replan.now)
    .flatMap((shift) => [
      ...shift.trips.flatMap(({ flow }) => [flows.get(flow)?.from, flows.get(flow)?.to]),
      shift.driven?.at(-1)?.to,
      shift.resume?.point,
      replan.reports.get(shift.id)?.point,
      points[endDepot].id,
    ]);
  return distinct(ids.flatMap((point) => (point === undefined ? [] : (pointIndex.get(point) ?? []))));
}
