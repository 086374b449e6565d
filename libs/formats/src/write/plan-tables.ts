import type { Day } from '#contract';
import { schedulesOf } from '../view/bays.js';
import { groupBy, kmOf, type PlanView, sum } from '../view/plan-view.js';
import { byName, REASON_TITLES } from '../view/wording.js';
import { type ColumnOf, type Table, tabulate, thousandths } from './table.js';

/** A point's id, and beside it the name, on a day whose points have names. */
function pointColumns<Row>(
  { points }: Day,
  title: string,
  pointOf: (row: Row) => number | undefined,
): (ColumnOf<Row> | false)[] {
  const point = (row: Row): Day['points'][number] | undefined => points[pointOf(row) ?? -1];
  return [
    [title, 'text', (row) => point(row)?.id],
    points.some(({ name }) => name) && [`${title} name`, 'text', (row) => point(row)?.name],
  ];
}

export function shiftsTable({ day, trucks }: PlanView): Table {
  type Row = (typeof trucks)[number];
  return tabulate(trucks, [
    ['Shift', 'text', ({ id }) => id],
    ['Fleet', 'text', ({ fleet }) => fleet.id],
    ...pointColumns<Row>(day, 'Depot', ({ fleet }) => fleet.depot),
    ['Route', 'text', ({ shift }) => shift.route ?? undefined],
    ['Leave at', 'time', ({ shift }) => shift.leaveAt],
    ['Back at', 'time', ({ shift }) => shift.backAt],
    ['Trips', 'whole', ({ links }) => links.length],
    ['Tonnes', 'number', ({ links }) => thousandths(sum(links, ({ tonnes }) => tonnes))],
    ['Loaded km', 'decimal', ({ shift }) => shift.loadedKm],
    ['Empty km', 'decimal', ({ shift }) => shift.emptyKm],
    ['Zero km', 'decimal', ({ shift }) => shift.zeroKm],
    ['All km', 'decimal', ({ shift }) => thousandths(kmOf(shift))],
    ['Utilization', 'percent', ({ shift }) => shift.utilization ?? undefined],
    ['Waiting min', 'whole', ({ shift }) => shift.waitMin],
    ['Cost', 'decimal', ({ shift }) => shift.cost],
  ]);
}

export function tripsTable({ day, trucks }: PlanView): Table {
  const trips = trucks.flatMap((truck) => truck.links.map((load, index) => ({ truck, load, index })));
  type Row = (typeof trips)[number];
  const before = ({ truck, index }: Row): number => truck.links[index - 1]?.to ?? truck.fleet.depot;
  return tabulate(trips, [
    ['Shift', 'text', ({ truck }) => truck.id],
    ['Fleet', 'text', ({ truck }) => truck.fleet.id],
    ['Trip', 'whole', ({ index }) => index + 1],
    ['Load at', 'time', ({ load }) => load.loadAt],
    ...pointColumns<Row>(day, 'From', ({ load }) => load.from),
    ['Unload at', 'time', ({ load }) => load.unloadAt],
    ...pointColumns<Row>(day, 'To', ({ load }) => load.to),
    ['Cargo', 'text', ({ load }) => load.cargo.id],
    ['Tonnes', 'number', ({ load }) => load.tonnes],
    ['Loaded km', 'decimal', ({ load }) => thousandths(day.roads.km(load.from, load.to))],
    ['Km to loading', 'decimal', (row) => thousandths(day.roads.km(before(row), row.load.from))],
    ['Order or demand', 'text', ({ load }) => load.wanted?.id ?? load.flow],
  ]);
}

/** A row for each link of each route. */
export function routesTable({ day, plan, hasFleets }: PlanView): Table {
  const shifts = groupBy(plan.shifts, ({ route }) => route);
  const point = (id: string): number => day.pointIndex.get(id)!;
  const km = (from: string, to: string): number | undefined =>
    thousandths(day.roads.km(point(from), point(to)));
  const links = plan.routes.flatMap((route) =>
    route.links.map((link, index) => ({
      route,
      link,
      index,
      next: route.links[(index + 1) % route.links.length],
    })),
  );
  type Row = (typeof links)[number];
  return tabulate(links, [
    ['Route', 'text', ({ route }) => route.id],
    ['Kind', 'text', ({ route }) => route.kind],
    ['Link', 'whole', ({ index }) => index + 1],
    ...pointColumns<Row>(day, 'From', ({ link }) => point(link.from)),
    ...pointColumns<Row>(day, 'To', ({ link }) => point(link.to)),
    ['Cargo', 'text', ({ link }) => link.cargo],
    !hasFleets && ['Tonnes', 'number', ({ route }) => route.intensity],
    ['Loaded km', 'decimal', ({ link }) => km(link.from, link.to)],
    ['Then empty km', 'decimal', ({ link, next }) => km(link.to, next.from)],
    ['Utilization', 'percent', ({ route }) => route.utilization],
    hasFleets && ['Trucks', 'whole', ({ route }) => shifts.get(route.id)?.length ?? 0],
  ]);
}

/** Who supplies whom, and the orders. */
export function flowsTable({ day, plan }: PlanView): Table {
  type Row = (typeof plan.flows)[number];
  return tabulate(plan.flows, [
    ['Order or demand', 'text', ({ id, demand }) => demand ?? id],
    ...pointColumns<Row>(day, 'From', ({ from }) => day.pointIndex.get(from)),
    ...pointColumns<Row>(day, 'To', ({ to }) => day.pointIndex.get(to)),
    ['Cargo', 'text', ({ cargo }) => cargo],
    ['Tonnes', 'number', ({ tonnes }) => tonnes],
  ]);
}

/** For the gate of each point: who comes when. */
export function arrivalsTable(view: PlanView): Table {
  const { day } = view;
  const visits = schedulesOf(view)
    .sort((a, b) => byName(day.points[a.point].id, day.points[b.point].id))
    .flatMap((schedule) => schedule.visits);
  type Row = (typeof visits)[number];
  return tabulate(visits, [
    ...pointColumns<Row>(day, 'Point', ({ point }) => point),
    ['Starts', 'time', ({ start }) => start],
    ['Ends', 'time', ({ end }) => end],
    ['Work', 'text', ({ kind }) => kind],
    ['Shift', 'text', ({ truck }) => truck.id],
    ['Cargo', 'text', ({ load }) => load.cargo.id],
    ['Tonnes', 'number', ({ load }) => load.tonnes],
  ]);
}

export function unassignedTable({ day, plan }: PlanView): Table {
  const flows = new Map(plan.flows.map((flow) => [flow.id, flow]));
  const entries = plan.unassigned.map((entry) => ({ entry, flow: flows.get(entry.flow ?? '') }));
  type Row = (typeof entries)[number];
  const point = (id = ''): number | undefined => day.pointIndex.get(id);
  return tabulate(entries, [
    ['Order or demand', 'text', ({ entry, flow }) => entry.demand ?? flow?.demand ?? entry.flow],
    ...pointColumns<Row>(day, 'From', ({ flow }) => point(flow?.from)),
    ...pointColumns<Row>(day, 'To', ({ entry, flow }) => point(flow?.to ?? entry.to)),
    ['Cargo', 'text', ({ entry, flow }) => flow?.cargo ?? entry.cargo],
    ['Tonnes', 'number', ({ entry }) => entry.tonnes],
    ['Reason', 'text', ({ entry }) => REASON_TITLES[entry.reason]],
    ['What to change', 'note', ({ entry }) => entry.message],
  ]);
}
