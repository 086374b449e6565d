import type { Mistakes } from './mistakes.js';
import { KnownIds } from '../wording/near-miss.js';
import type { SoundRequest } from './read-shape.js';
import { quote } from '../wording/wording.js';

/** Every point that is used is known, and every order's own leg has a length. */
export function checkPoints(request: SoundRequest, known: ReadonlySet<string>, mistakes: Mistakes): void {
  const located = locatedPoints(request, mistakes);
  const unreadTable = request.distances?.some((table) => !table?.from || !table.to);
  // With a whole list unread, every use of its points would be reported as well.
  if (mistakes.has('/points') || mistakes.has('/distances') || unreadTable) return;
  let ids: KnownIds | undefined;
  const check = (path: string, id?: string): void => {
    if (id === undefined || known.has(id)) return;
    ids ??= new KnownIds(known);
    const help = ids.suggestion(id) || ' List it with lat and lon, or give its distances in a table.';
    mistakes.add(path, `${quote(id)} is not a known point, so no distance to it is known.${help}`);
  };
  for (const list of ['supplies', 'demands', 'removals', 'tips'] as const)
    request[list]?.forEach((item, index) => check(`/${list}/${index}/point`, item?.point));
  request.orders?.forEach((order, index) => {
    check(`/orders/${index}/from`, order?.from);
    check(`/orders/${index}/to`, order?.to);
  });
  request.fleets?.forEach((fleet, index) => {
    check(`/fleets/${index}/depot`, fleet?.depot);
    check(`/fleets/${index}/endDepot`, fleet?.endDepot);
  });
  checkOrderLegs(request, known, located, mistakes);
}

/** The points with coordinates, and those whose coordinates have been faulted already. */
function locatedPoints({ points = [] }: SoundRequest, mistakes: Mistakes): Set<string | undefined> {
  const located = new Set<string | undefined>();
  points.forEach((point = {}, index) => {
    const missing = (['lat', 'lon'] as const).filter(
      (field) => point[field] === undefined && !mistakes.has(`/points/${index}/${field}`),
    );
    if (missing.length === 1)
      mistakes.add(
        `/points/${index}/${missing[0]}`,
        'is required: a point needs both lat and lon, or neither',
      );
    if (missing.length < 2) located.add(point.id);
  });
  return located;
}

function checkOrderLegs(
  { orders = [], distances = [] }: SoundRequest,
  known: ReadonlySet<string>,
  located: ReadonlySet<string | undefined>,
  mistakes: Mistakes,
): void {
  // Legs are struck off this list in one pass over the tables, so that no matrix is built.
  const unknown = new Map<string | undefined, Set<string | undefined>>();
  const note = (a: string, b: string): unknown => unknown.set(a, (unknown.get(a) ?? new Set()).add(b));
  for (const { from, to } of orders.map((order) => order ?? {})) {
    if (from === undefined || to === undefined || from === to) continue;
    if (!known.has(from) || !known.has(to) || (located.has(from) && located.has(to))) continue;
    note(from, to);
    note(to, from);
  }
  for (const table of distances)
    for (const from of table!.from!) {
      const ends = unknown.get(from);
      if (ends) for (const to of table!.to!) if (ends.delete(to)) unknown.get(to)!.delete(from);
    }
  orders.forEach(({ from, to } = {}, index) => {
    if (unknown.get(from)?.has(to))
      mistakes.add(
        `/orders/${index}`,
        `the distance from ${quote(from!)} to ${quote(to!)} is unknown. Give it in a table, or give both points lat and lon`,
      );
  });
}
