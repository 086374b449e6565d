import { quote } from '#contract';
import { shown } from '../cells/values.js';
import { sheetsCalled } from '../languages/index.js';
import { ask, type Findings, say } from '../sheet.js';
import { type Entry, type List, pick, take, type TableList } from '../table/list.js';
import type { Table } from '../table/table.js';

/** All that makes two trucks alike. */
const likenessOf = (row: Entry): string =>
  JSON.stringify(
    Object.entries(row)
      .filter(([field]) => !['id', 'plate', 'driver', 'count'].includes(field))
      .sort(),
  );

/** Whether a sheet of fleets with no plates and no counts has a truck on each row. */
function listsTrucks({ table, entries }: TableList): boolean {
  if (table.fields.has('count')) return false;
  const isCalledTruck =
    table.fields.get('id')?.heading.name === 'truck' || sheetsCalled(table.sheet.name).includes('trucks');
  // `Tipper 20 t` is a kind of truck, and `AB 101` one truck.
  const areNumbered = entries.every(({ id }) =>
    /\d/.test(String(id).replace(/\d[\d.,]*[ -]?([tт]|tonnes?|tons?|тонн|m3|m³|м3|wheeler)(?!\p{L})/giu, '')),
  );
  // Nobody needs two fleets that are alike and have no limit.
  const hasTwins =
    new Set(entries.map(likenessOf)).size < entries.length &&
    table.fields.get('id')?.heading.name !== 'fleet';
  return table.fields.has('driver') || hasTwins || (isCalledTruck && areNumbered);
}

/** Makes fleets of a sheet that has a truck on each row: like trucks share one. */
export function groupTrucks(rows: TableList, findings: Findings): { fleets: List; trucks?: List } {
  const { table, entries } = rows;
  const hasPlates = table.fields.has('plate');
  if (!hasPlates && !listsTrucks(rows)) {
    if (entries.map((entry) => take(entry, 'driver')).some(Boolean))
      say(
        findings,
        'extra-columns',
        table.sheet.label,
        'Drivers are not used, since no column gives the plates of their trucks.',
      );
    return { fleets: rows };
  }
  const idsRepeat = new Set(entries.map(({ id }) => id)).size < entries.length;
  const idName = table.fields.get('id')?.heading.name;
  const idIsKind =
    idsRepeat ||
    idName === 'make' ||
    idName === 'fleet' ||
    (hasPlates && idName !== 'truck' && idName !== 'code');

  const groups = new Map<string, { fleet: Entry; row: number }>();
  const taken = new Set<string>();
  const trucks: { truck: Entry; row: number }[] = [];
  entries.forEach((entry, row) => {
    const { id, plate, driver, count, ...rest } = entry;
    const plates = String(plate ?? (idIsKind ? '' : (id ?? '')))
      .split(/ ?[|;,\n] ?/)
      .filter(Boolean);
    const kind = idIsKind ? id : undefined;
    const key = `${String(kind)} ${likenessOf(entry)} ${plates.length > 0}`;
    if (!groups.has(key)) groups.set(key, { fleet: { id: freeName(kind, rest, taken), ...rest }, row });
    const { fleet } = groups.get(key)!;
    if (plates.length === 0) fleet.count = Number(fleet.count ?? 0) + Number(count ?? 1);
    else if (count !== undefined && count !== plates.length)
      ask(
        findings,
        rows.placeOf(row, 'count'),
        `This row counts ${String(count)} trucks, and has the plates of ${plates.length}. Give each truck a row, or clear one of the two cells.`,
      );
    for (const each of plates)
      trucks.push({ truck: { id: each, fleet: fleet.id, ...(driver !== undefined && { driver }) }, row });
  });

  const fleets = [...groups.values()];
  const message = `Each row is taken as one truck, and like trucks share a fleet: ${fleets
    .slice(0, 10)
    .map(({ fleet }) => quote(String(fleet.id)))
    .join(', ')}${fleets.length > 10 ? ' and more' : ''}. If a row stands for several, add a column "count".`;
  if (!table.fields.has('count')) say(findings, 'row-assumed', table.sheet.label, message);
  return {
    fleets: pick(
      rows,
      fleets.map(({ fleet, row }) => [fleet, row]),
    ),
    trucks: {
      entries: trucks.map(({ truck }) => truck),
      placeOf: (index, field) =>
        rows.placeOf(trucks[index].row, field === 'id' && hasPlates ? 'plate' : field),
    },
  };
}

function freeName(kind: Entry[string], { capacityTonnes, depot }: Entry, taken: Set<string>): string {
  const size = [kind, `${String(capacityTonnes)} t`].filter(Boolean).join(' ');
  const full = depot === undefined ? size : `${size} at ${String(depot)}`;
  let name = (kind === undefined ? [full] : [String(kind), size, full]).find((each) => !taken.has(each));
  for (let rank = 2; name === undefined || taken.has(name); rank++) name = `${full} (${rank})`;
  taken.add(name);
  return name;
}

/** A fleet with no listed truck has any number. One whose trucks are all left out has none. */
export function groundFleets(fleets: List, { sheet, fields, rows, leftOut }: Table): void {
  const fleetsIn = (some: number[]): Set<unknown> =>
    new Set(some.map((row) => shown(sheet.rows[row][fields.get('fleet')!.at])));
  const [kept, gone] = [fleetsIn(rows), fleetsIn([...leftOut.values()].flat())];
  for (const fleet of fleets.entries) if (gone.has(fleet.id) && !kept.has(fleet.id)) fleet.count = 0;
}
