import { type DistanceTable, quote } from '#contract';
import type { Unit } from '../languages/index.js';
import { type Cell, type Findings, Unreadable } from '../sheet.js';
import { isCross, isDash } from '../cells/values.js';
import { type List, take } from '../table/list.js';

export interface Leg {
  from: string;
  to: string;
  /** `null` means that there is no road, and NaN that the cell has a mistake which is already reported. */
  km: number | null;
  minutes?: number;
}

/** Where a leg's fields stand. Many legs share one layout, so that none carries text of its own. */
export type Layout = (leg: SheetLeg, field: keyof Leg) => string;

export interface SheetLeg extends Leg {
  row: number;
  /** In a grid. */
  column?: number;
  layout: Layout;
}

const UNCLEAR_DASH = new Unreadable(
  'A dash can mean two things. Write x if there is no road, or leave the cell empty if the distance is not known.',
);

export function readKm(cell: Cell, read: () => unknown): number | null | Unreadable | undefined {
  if (isCross(cell)) return null;
  return isDash(cell) ? UNCLEAR_DASH : (read() as number | Unreadable | undefined);
}

const describe = ({ km, minutes }: Leg): string =>
  km === null ? 'no road' : `${km} km${minutes === undefined ? '' : ` in ${minutes} min`}`;

/** The legs that a day's sheets give, each once. */
export class Legs {
  readonly byOrigin = new Map<string, Map<string, SheetLeg>>();

  /** As their sheet gave them. */
  unit?: Unit;

  constructor(private readonly findings: Findings) {}

  add(leg: SheetLeg): void {
    let fromHere = this.byOrigin.get(leg.from);
    if (!fromHere) this.byOrigin.set(leg.from, (fromHere = new Map()));
    const known = fromHere.get(leg.to);
    if (known && (Number.isNaN(known.km) || Number.isNaN(leg.km))) return;
    if (!known || (known.km === leg.km && known.minutes === undefined)) fromHere.set(leg.to, leg);
    else if (known.km !== leg.km || (leg.minutes ?? known.minutes) !== known.minutes) {
      this.findings.mistakes.push({
        path: '/distances',
        place: leg.layout(leg, known.km === leg.km ? 'minutes' : 'km'),
        message: `The leg from ${quote(leg.from)} to ${quote(leg.to)} is ${describe(leg)} here, but ${describe(known)} at ${known.layout(known, 'km')}. Make them agree.`,
      });
    }
  }

  /** Moves the km in the orders' rows here, and tells whether there were any. */
  takeFrom(orders: List): boolean {
    const layout: Layout = ({ row }, field) => orders.placeOf(row, field);
    let any = false;
    orders.entries.forEach((order, row) => {
      const km = take(order, 'km');
      const { from, to } = order;
      if (typeof km !== 'number') return;
      // With one end missing, a leg to itself keeps the other from being blamed as unknown.
      const end = from ?? to;
      if (typeof from === 'string' && typeof to === 'string') this.add({ from, to, km, row, layout });
      else if (typeof end === 'string') this.add({ from: end, to: end, km: 0, row, layout });
      any = true;
    });
    return any;
  }

  points(): Set<string> {
    const ids = new Set(this.byOrigin.keys());
    for (const fromHere of this.byOrigin.values()) for (const to of fromHere.keys()) ids.add(to);
    return ids;
  }

  /**
   * A table has no way to leave a cell out, so origins share one only if they have the same destinations.
   * Legs with and without minutes stay apart for the same reason.
   */
  toTables(): DistanceTable[] {
    const numberOf = new Map<string, number>();
    const tables = new Map<string, DistanceTable>();
    for (const [from, fromHere] of this.byOrigin) {
      for (const to of fromHere.keys()) if (!numberOf.has(to)) numberOf.set(to, numberOf.size);
      const all = [...fromHere.values()].sort((a, b) => numberOf.get(a.to)! - numberOf.get(b.to)!);
      const anyTimed = all.some(({ minutes }) => minutes !== undefined);
      for (const timed of [true, false]) {
        const legs = all.filter(
          ({ km, minutes }) => (km === null ? anyTimed : minutes !== undefined) === timed,
        );
        if (legs.length === 0) continue;
        const key = `${timed} ${legs.map(({ to }) => numberOf.get(to))}`;
        if (!tables.has(key))
          tables.set(key, { from: [], to: legs.map(({ to }) => to), km: [], ...(timed && { minutes: [] }) });
        const table = tables.get(key)!;
        table.from.push(from);
        table.km.push(legs.map(({ km }) => km));
        table.minutes?.push(legs.map(({ minutes }) => minutes ?? null));
      }
    }
    return [...tables.values()];
  }

  /** The cell behind a path into one of those tables, such as `km/3/7` or `to/2`. */
  placeIn(table: DistanceTable, [field, first = '0', second = '0']: string[]): string | undefined {
    const [line, column] = field === 'to' ? [0, Number(first)] : [Number(first), Number(second)];
    const leg = this.byOrigin.get(table.from[line])?.get(table.to[column]);
    return leg?.layout(leg, (field ?? 'km') as keyof Leg);
  }
}
