import { quote } from '#contract';
import type { Layout, Legs } from './legs.js';
import type { Entry, List } from './list.js';
import type { Findings } from './sheet.js';

const ENDS = ['from', 'to'] as const;
const AXES = [
  ['lat', 'Lat'],
  ['lon', 'Lon'],
] as const;

/** Moves the coordinates in the orders' rows to the points. A point with no name is called by them. */
export function moveCoordinates(orders: List, listed: List | undefined, findings: Findings): List {
  const entries = listed?.entries ?? [];
  const indexOf = new Map(entries.map(({ id }, index) => [id, index]));
  /** The cells of the fields that come from orders, by point and field. */
  const places = new Map<string, string>();
  const placeOf = (index: number, field = 'id'): string =>
    places.get(`${index}/${field}`) ?? places.get(`${index}/id`) ?? listed!.placeOf(index, field);

  orders.entries.forEach((order, row) => {
    for (const end of ENDS) {
      const [lat, lon] = AXES.map(([, suffix]) => take(order, end + suffix));
      if (lat !== undefined && lon !== undefined) order[end] ??= `${lat}, ${lon}`;
      const id = order[end];
      if (id === undefined || (lat === undefined && lon === undefined)) continue;
      if (!indexOf.has(id)) {
        places.set(`${entries.length}/id`, orders.placeOf(row, end));
        indexOf.set(id, entries.push({ id }) - 1);
      }
      const index = indexOf.get(id)!;
      for (const [axis, suffix] of AXES) {
        const [known, given] = [entries[index][axis], axis === 'lat' ? lat : lon];
        const place = orders.placeOf(row, end + suffix);
        if (known === undefined) {
          if (given !== undefined) entries[index][axis] = given;
          places.set(`${index}/${axis}`, place);
        } else if (given !== undefined && given !== known) {
          findings.mistakes.push({
            path: `/points/${index}/${axis}`,
            place,
            message: `The point ${quote(String(id))} has ${axis} ${given} here, but ${known} at ${placeOf(index, axis)}. Make them agree, or give the two points different names.`,
          });
        }
      }
    }
  });
  return { entries, placeOf };
}

/** Moves the km in the orders' rows to the legs, and tells whether there were any. */
export function moveKm(orders: List, legs: Legs, findings: Findings): boolean {
  const layout: Layout = ({ row }, field) => orders.placeOf(row, field);
  const unreadable = new Set(findings.mistakes.map(({ path }) => path));
  let any = false;
  orders.entries.forEach((order, row) => {
    // A cell with a mistake still counts as given, so that the order is not blamed twice.
    const km = take(order, 'km') ?? (unreadable.has(`/orders/${row}/km`) ? NaN : undefined);
    const { from, to } = order;
    if (typeof km !== 'number') return;
    // With one end missing, a leg to itself keeps the other from being blamed as unknown.
    const end = from ?? to;
    if (typeof from === 'string' && typeof to === 'string') legs.add({ from, to, km, row, layout });
    else if (typeof end === 'string') legs.add({ from: end, to: end, km: 0, row, layout });
    any = true;
  });
  return any;
}

function take(entry: Entry, field: string): Entry[string] {
  const value = entry[field];
  delete entry[field];
  return value;
}
