import { type Day, minutesToClock } from '#contract';
import { schedulesOf } from '../view/bays.js';
import { callsOf } from '../view/changes.js';
import { quotesOf } from '../view/costs.js';
import { feedsOf } from '../view/deliveries.js';
import { groupBy, jobOf, kmOf, type PlanView, sum, type Truck } from '../view/plan-view.js';
import { byName, REASON_TITLES, shortName } from '../view/wording.js';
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

/** The plate and the driver, on a day that lists its trucks. They come last, so that no other column moves. */
function crewColumns<Row>(
  { fleets }: Day,
  crewOf: (row: Row) => { truck?: string; driver?: string },
): (ColumnOf<Row> | false)[] {
  const listed = fleets.flatMap(({ trucks }) => trucks);
  return [
    listed.length > 0 && ['Truck', 'text', (row) => crewOf(row).truck],
    listed.some(({ driver }) => driver) && ['Driver', 'text', (row) => crewOf(row).driver],
  ];
}

/** A cell shows a time to the minute. These are the row's times in full, in the order of their columns. */
const exactTimes = <Row>(timesOf: (row: Row) => number[]): ColumnOf<Row> => [
  'Exact times',
  'hidden',
  (row) => timesOf(row).join(' '),
];

export function shiftsTable({ day, plan, trucks }: PlanView): Table {
  type Row = Truck;
  const breaksOf = ({ shift }: Truck): number[] => shift.breaks.map(({ at }) => at);
  const replanColumns: ColumnOf<Row>[] = [
    ['Resumes from', 'text', ({ shift }) => shift.resume?.point],
    ['Resumes at', 'time', ({ shift }) => shift.resume?.at],
    ['Cleaned for', 'text', ({ shift }) => shift.resume?.cleanedFor],
    ['Out', 'text', ({ shift }) => (shift.out ? 'yes' : undefined)],
  ];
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
    ...crewColumns<Row>(day, ({ shift }) => shift),
    day.fleets.some(({ breakMin }) => breakMin > 0) && [
      'Breaks at',
      'text',
      (row) => breaksOf(row).map(minutesToClock).join(', ') || undefined,
    ],
    ...(plan.changes ? replanColumns : []),
    exactTimes<Row>((row) => [row.shift.leaveAt, row.shift.backAt, row.start.at, ...breaksOf(row)]),
  ]);
}

export function tripsTable({ day, trucks }: PlanView): Table {
  const trips = trucks.flatMap((truck) => truck.links.map((load, index) => ({ truck, load, index })));
  type Row = (typeof trips)[number];
  const before = ({ truck, index }: Row): number => truck.links[index - 1]?.to ?? truck.start.point;
  return tabulate(trips, [
    ['Shift', 'text', ({ truck }) => truck.id],
    ['Fleet', 'text', ({ truck }) => truck.fleet.id],
    ['Trip', 'whole', ({ truck, index }) => truck.driven.length + index + 1],
    ['Load at', 'time', ({ load }) => load.loadAt],
    ...pointColumns<Row>(day, 'From', ({ load }) => load.from),
    ['Unload at', 'time', ({ load }) => load.unloadAt],
    ...pointColumns<Row>(day, 'To', ({ load }) => load.to),
    ['Cargo', 'text', ({ load }) => load.cargo.id],
    ['Tonnes', 'number', ({ load }) => load.tonnes],
    ['Loaded km', 'decimal', ({ load }) => thousandths(day.roads.km(load.from, load.to))],
    ['Km to loading', 'decimal', (row) => thousandths(day.roads.km(before(row), row.load.from))],
    ['Order or demand', 'text', ({ load }) => load.job.id],
    ...crewColumns<Row>(day, ({ truck }) => truck.shift),
    ['Kind', 'hidden', ({ load }) => load.job.kind],
    exactTimes<Row>(({ load }) => [load.loadAt, load.unloadAt]),
  ]);
}

/** The trips that lie before a replan. */
export function drivenTable({ day, trucks }: PlanView): Table {
  const trips = trucks.flatMap((truck) => truck.driven.map((trip, index) => ({ truck, trip, index })));
  type Row = (typeof trips)[number];
  return tabulate(trips, [
    ['Shift', 'text', ({ truck }) => truck.id],
    ['Trip', 'whole', ({ index }) => index + 1],
    ['Load at', 'time', ({ trip }) => trip.loadAt],
    ['From', 'text', ({ trip }) => trip.from],
    ['Unload at', 'time', ({ trip }) => trip.unloadAt],
    ['To', 'text', ({ trip }) => trip.to],
    ['Cargo', 'text', ({ trip }) => trip.cargo],
    ['Tonnes', 'number', ({ trip }) => trip.tonnes],
    ['Order or demand', 'text', ({ trip }) => jobOf(trip).id],
    ...crewColumns<Row>(day, ({ truck }) => truck.shift),
    ['Kind', 'hidden', ({ trip }) => jobOf(trip).kind],
    exactTimes<Row>(({ trip }) => [trip.loadAt, trip.unloadAt]),
  ]);
}

export function changesTable({ day, plan }: PlanView): Table {
  const calls = callsOf(day, plan);
  return tabulate(calls, [
    ['Shift', 'text', ({ shift }) => shift],
    ...crewColumns<(typeof calls)[number]>(day, (call) => call),
    ['What to say', 'note', ({ message }) => message],
  ]);
}

export function costsTable(view: PlanView): Table {
  return tabulate(quotesOf(view), [
    ['Job', 'text', ({ id }) => id],
    ['Kind', 'text', ({ kind }) => kind],
    ['From', 'text', ({ from }) => from],
    ['To', 'text', ({ to }) => to],
    ['Cargo', 'text', ({ cargo }) => cargo],
    ['Trips', 'whole', ({ trips }) => trips],
    ['Tonnes', 'number', ({ tonnes }) => tonnes],
    ['Haulage', 'money', ({ haulage }) => haulage],
    ['Goods and tipping', 'money', ({ goods }) => goods],
    ['Haulage per tonne', 'money', ({ haulage, tonnes }) => thousandths(haulage / tonnes)],
    ['Cost per tonne', 'money', ({ perTonne }) => perTonne],
  ]);
}

/** For the foreman of each paced job. */
export function deliveriesTable(view: PlanView): Table {
  const { day, plan } = view;
  const loads = feedsOf(view).flatMap(({ job, deliveries }) => deliveries.map((load) => ({ job, ...load })));
  return tabulate(loads, [
    ['Job', 'text', ({ job }) => job.id],
    ['Site', 'text', ({ job }) => shortName(day.points[job.to])],
    ['Load', 'whole', ({ number }) => number],
    ['Unload at', 'time', ({ at }) => at],
    ['Shift', 'text', ({ truck }) => truck.id],
    ...crewColumns<(typeof loads)[number]>(day, ({ truck }) => truck.shift),
    ['From', 'text', ({ from }) => from],
    ['Tonnes', 'number', ({ tonnes }) => tonnes],
    ['Tonnes so far', 'number', ({ runningTonnes }) => thousandths(runningTonnes)],
    plan.changes !== undefined && ['Driven', 'text', ({ isDriven }) => (isDriven ? 'yes' : undefined)],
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
    ['Order or demand', 'text', (flow) => jobOf(flow).id],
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
    ...crewColumns<Row>(day, ({ truck }) => truck.shift),
  ]);
}

export function unassignedTable({ day, plan }: PlanView): Table {
  const flows = new Map(plan.flows.map((flow) => [flow.id, flow]));
  const entries = plan.unassigned.map((entry) => ({ entry, flow: flows.get(entry.flow ?? '') }));
  type Row = (typeof entries)[number];
  const point = (id = ''): number | undefined => day.pointIndex.get(id);
  return tabulate(entries, [
    [
      'Order or demand',
      'text',
      ({ entry, flow }) => (flow ? jobOf(flow).id : (entry.demand ?? entry.removal)),
    ],
    ...pointColumns<Row>(day, 'From', ({ entry, flow }) => point(flow?.from ?? entry.from)),
    ...pointColumns<Row>(day, 'To', ({ entry, flow }) => point(flow?.to ?? entry.to)),
    ['Cargo', 'text', ({ entry, flow }) => flow?.cargo ?? entry.cargo],
    ['Tonnes', 'number', ({ entry }) => entry.tonnes],
    ['Reason', 'text', ({ entry }) => REASON_TITLES[entry.reason]],
    ['What to change', 'note', ({ entry }) => entry.message],
  ]);
}
