import type { DayList } from './assign-sheets.js';
import type { DateKey } from './cells/dates.js';
import { isJobList } from './columns.js';
import { readDistances } from './grids/distances.js';
import type { Legs } from './grids/legs.js';
import {
  gridOf,
  readChangeoverGrid,
  readTonnage,
  readTransportTable,
  transportTableOf,
} from './grids/list-grids.js';
import { settleBareNumbers, tellWhichTon } from './meaning/bare-numbers.js';
import { keepOneDay } from './meaning/days.js';
import { weighMeasures } from './meaning/measures.js';
import { splitNames } from './meaning/name-lists.js';
import { joinTickets } from './meaning/tickets.js';
import { readTimes } from './meaning/times.js';
import { groundFleets, groupTrucks } from './meaning/trucks.js';
import { ask, type Findings, type Sheet } from './sheet.js';
import { describeTable } from './table/describe.js';
import { joinLists, type List, readList } from './table/list.js';
import { filterRows } from './table/row-filters.js';
import { openTable, type Table } from './table/table.js';

/** Each list comes after those that help to understand it. */
const IN_ORDER = [
  'points',
  'cargoes',
  'fleets',
  'trucks',
  'supplies',
  'demands',
  'orders',
  'removals',
  'tips',
  'changeovers',
  'closures',
] as const;

export type Lists = Map<string, List>;

/** The entries of each list, in the contract's units. Undefined if a sheet's layout or the day is not clear. */
export function readLists(
  sheets: Map<DayList, Sheet>,
  date: DateKey | undefined,
  legs: Legs,
  findings: Findings,
): Lists | undefined {
  const lists: Lists = new Map();
  const distances = sheets.get('distances');
  const transport = distances && transportTableOf(distances);
  for (const [name, list] of Object.entries(transport ? readTransportTable(transport, legs, findings) : {}))
    lists.set(name, list);
  const hasLegs = !distances || transport || readDistances(distances, legs, findings);

  const tables = openTables(sheets, legs, lists, findings);
  if (!hasLegs || !tables.every(({ isWhole }) => isWhole) || !keepOneDay(tables, date, findings)) {
    for (const table of tables) findings.readings.set(table.sheet.label, describeTable(table));
    return undefined;
  }
  const cargoes = idsIn(tables, ({ name }) => (name === 'cargoes' ? 'id' : 'cargo'));
  for (const table of tables) readTable(table, cargoes, lists, findings);
  tellWhichTon(tables, legs.unit, findings);
  const fleets = new Set(lists.get('fleets')?.entries.map(({ id }) => id));
  if (lists.has('points')) splitNames(lists.get('points')!, 'fleets', fleets);
  return lists;
}

const idsIn = (tables: Table[], fieldOf: (table: Table) => string): Set<unknown> =>
  new Set(
    tables.flatMap((table) => {
      const field = table.fields.get(fieldOf(table));
      return field ? table.rows.map(field.read) : [];
    }),
  );

/** Opens the sheets that hold rows. Those that hold grids go straight to `lists`. */
function openTables(sheets: Map<DayList, Sheet>, legs: Legs, lists: Lists, findings: Findings): Table[] {
  const known = { points: new Set<unknown>(legs.points()), fleets: new Set() };
  return IN_ORDER.flatMap((name) => {
    const sheet = sheets.get(name);
    if (!sheet) return [];
    const grid = (name === 'orders' || name === 'changeovers') && gridOf(name, sheet);
    if (grid) {
      lists.set(name, (name === 'orders' ? readTonnage : readChangeoverGrid)(grid, findings));
      return [];
    }
    const table = openTable(name, sheet, known, findings);
    if (table.isWhole) filterRows(table, findings);
    if (name === 'points' || name === 'fleets')
      for (const id of idsIn([table], () => 'id')) known[name].add(id);
    return table;
  });
}

function readTable(table: Table, cargoes: Set<unknown>, lists: Lists, findings: Findings): void {
  const { name, sheet } = table;
  const fleets = lists.get('fleets')?.entries ?? [];
  const rows = readList(table, findings);
  readTimes(rows, findings);
  settleBareNumbers(
    rows,
    fleets.reduce((most, fleet) => Math.max(most, Number(fleet.capacityTonnes) || 0), 0),
    findings,
  );
  if (name === 'fleets') splitNames(rows, 'cargoes', cargoes);
  if (isJobList(name)) splitNames(rows, 'fleets', new Set(fleets.map(({ id }) => id)));
  if (table.fields.has('tonnes'))
    weighMeasures(rows, { cargoes: lists.get('cargoes')?.entries ?? [], fleets }, findings);
  findings.readings.set(sheet.label, describeTable(table, rows.entries));

  const add = (to: string, list?: List): unknown => list && lists.set(to, joinLists(lists.get(to), list));
  if (name === 'fleets') {
    // With no fleets, the day would be planned as if trucks were no concern.
    if (table.rows.length === 0 && table.hasLostRows)
      ask(findings, sheet.label, 'Every row is left out, so the day has no trucks.', '/fleets');
    const grouped = groupTrucks(rows, findings);
    add('fleets', grouped.fleets);
    add('trucks', grouped.trucks);
  } else add(name, isJobList(name) ? joinTickets(rows, findings) : rows);
  if (name === 'trucks' && lists.has('fleets')) groundFleets(lists.get('fleets')!, table);
}
