import type { Unassigned } from '#contract/plan';
import { tag, type Markup, type Tag } from './markup.js';
import { groupBy, jobOf, kmOf, sum, type PlanView } from './plan-view.js';
import { amount, duration, fullName, percent, REASON_TITLES, shortName, tonnes } from './wording.js';

export interface Column<Row> {
  title: string;
  cell: (row: Row) => Markup;
  numeric?: boolean;
}

export function drawTable<Row>(columns: Column<Row>[], rows: readonly Row[]): Tag {
  const cell = (name: string, { numeric }: Column<Row>, content: Markup): Tag =>
    tag(numeric ? `${name}.n` : name, content);
  return tag(
    'table.table',
    tag(
      'thead',
      tag(
        'tr',
        columns.map((column) => cell('th', column, column.title)),
      ),
    ),
    tag(
      'tbody',
      rows.map((row) =>
        tag(
          'tr',
          columns.map((column) => cell('td', column, column.cell(row))),
        ),
      ),
    ),
  );
}

export const tonnesBehind = (unassigned: readonly Unassigned[]): number =>
  sum(unassigned, (entry) => entry.tonnes);

/** What stays behind, largest first. */
/** Draws which load an entry of `unassigned` is. */
export function leftLoadDrawer({ day, plan }: PlanView): (entry: Unassigned) => Markup {
  const flows = new Map(plan.flows.map((flow) => [flow.id, flow]));
  const nameOf = (id: string | undefined): string =>
    id === undefined ? '' : shortName(day.points[day.pointIndex.get(id)!]);
  return (entry) => {
    const flow = entry.flow === undefined ? undefined : flows.get(entry.flow);
    const { from, to } = flow ?? entry;
    const lane =
      from && to ? `${nameOf(from)} → ${nameOf(to)}` : to ? `To ${nameOf(to)}` : `From ${nameOf(from)}`;
    return [
      tag('b', lane),
      tag(
        'small',
        `${flow?.cargo ?? entry.cargo} · ${flow ? jobOf(flow).id : (entry.demand ?? entry.removal)}`,
      ),
    ];
  };
}

export function drawUnassigned(view: PlanView, most = Infinity): Tag {
  return drawTable<Unassigned>(
    [
      { title: 'Load', cell: leftLoadDrawer(view) },
      { title: 'Left', cell: (entry) => tonnes(entry.tonnes), numeric: true },
      {
        title: 'Why, and what to change',
        cell: ({ reason, message }) => [tag('b', REASON_TITLES[reason]), tag('small', message)],
      },
    ],
    view.plan.unassigned.toSorted((a, b) => b.tonnes - a.tonnes).slice(0, most),
  );
}

export function drawFleets({ day, trucks }: PlanView): Tag {
  const byFleet = groupBy(trucks, ({ fleet }) => fleet);
  const rows = day.fleets.map((fleet) => ({
    fleet,
    shifts: (byFleet.get(fleet) ?? []).map(({ shift }) => shift),
  }));
  const total = (
    title: string,
    valueOf: (shift: (typeof trucks)[0]['shift']) => number,
  ): Column<(typeof rows)[0]> => ({
    title,
    cell: ({ shifts }) => amount(sum(shifts, valueOf)),
    numeric: true,
  });
  return drawTable(
    [
      { title: 'Fleet', cell: ({ fleet }) => fleet.id },
      { title: 'Depot', cell: ({ fleet }) => fullName(day.points[fleet.depot]) },
      {
        title: 'Trucks',
        cell: ({ fleet, shifts }) =>
          amount(shifts.filter(({ trips }) => trips.length > 0).length) +
          (fleet.count < Infinity ? ` of ${amount(fleet.count)}` : ''),
        numeric: true,
      },
      total('Trips', ({ trips }) => trips.length),
      total('Tonnes', ({ trips }) => sum(trips, (trip) => trip.tonnes)),
      total('Loaded km', ({ loadedKm }) => loadedKm),
      total('All km', kmOf),
      total('Cost', ({ cost }) => cost),
    ],
    rows,
  );
}

export function drawBusiestBays({ day, plan }: PlanView, most: number): Tag {
  return drawTable(
    [
      { title: 'Point', cell: ({ point }) => fullName(day.points[day.pointIndex.get(point)!]) },
      { title: 'Bays', cell: ({ bays }) => amount(bays), numeric: true },
      { title: 'Visits', cell: ({ visits }) => amount(visits), numeric: true },
      { title: 'Busy', cell: ({ busyShare }) => percent(busyShare), numeric: true },
      { title: 'Trucks wait', cell: ({ waitMin }) => duration(waitMin), numeric: true },
    ],
    plan.bays.slice(0, most),
  );
}
