import { quote } from '#contract';
import { readPosition } from '../cells/degrees.js';
import { ask, type Findings } from '../sheet.js';
import { type Entry, type List, take } from '../table/list.js';

/** The fields of each list that name a point, each with those that may give its latitude and longitude. */
const PLACES: Record<string, [field: string, lat?: string, lon?: string][]> = {
  orders: [
    ['from', 'fromLat', 'fromLon'],
    ['to', 'toLat', 'toLon'],
  ],
  ...Object.fromEntries(
    ['supplies', 'demands', 'removals', 'tips'].map((name) => [name, [['point', 'lat', 'lon']]]),
  ),
  fleets: [['depot', 'depotLat', 'depotLon'], ['endDepot']],
};

/** The day's points: those of their own sheet, and all that other sheets tell of them. */
export class Points implements List {
  readonly entries: Entry[];
  private readonly indexOf: Map<unknown, number>;
  /** The cells of the fields that come from other sheets, by point and field. */
  private readonly places = new Map<string, string>();

  constructor(
    private readonly listed: List | undefined,
    private readonly findings: Findings,
  ) {
    this.entries = listed?.entries ?? [];
    this.indexOf = new Map(this.entries.map(({ id }, index) => [id, index]));
  }

  readonly placeOf = (index: number, field = 'id'): string =>
    this.places.get(`${index}/${field}`) ??
    this.places.get(`${index}/id`) ??
    this.listed!.placeOf(index, field);

  isLocated(id: unknown): boolean {
    return this.entries[this.indexOf.get(id) ?? -1]?.lat !== undefined;
  }

  /** A point with no name is called by its coordinates, and one that is called so lies there. */
  takeCoordinates(name: string, list: List): void {
    list.entries.forEach((entry, row) => {
      for (const [field, ...axes] of PLACES[name] ?? []) {
        let [lat, lon] = axes.map((axis) => take(entry, axis!));
        if (lat !== undefined && lon !== undefined) entry[field] ??= `${String(lat)}, ${String(lon)}`;
        const id = entry[field];
        if (typeof id !== 'string') continue;
        const named =
          lat === undefined && lon === undefined && !this.isLocated(id) ? readPosition(id) : undefined;
        if (named) ({ lat, lon } = named);
        else if (lat === undefined && lon === undefined) continue;
        const index = this.find(id, list.placeOf(row, field));
        this.locate(index, 'lat', lat, list.placeOf(row, named ? field : axes[0]));
        this.locate(index, 'lon', lon, list.placeOf(row, named ? field : axes[1]));
      }
    });
  }

  /** @param measured the points that only distances name. */
  takeClosures(closures: List, measured: ReadonlySet<unknown>): void {
    closures.entries.forEach(({ point, from, to }, row) => {
      if (!this.indexOf.has(point) && !measured.has(point)) {
        const message =
          point === undefined ? 'point is required' : `${quote(String(point))} is not a known point`;
        return ask(this.findings, closures.placeOf(row, 'point'), message, '/points');
      }
      const index = this.find(String(point), closures.placeOf(row, 'point'));
      const closed = (this.entries[index].closed ??= []) as Entry[];
      this.places.set(`${index}/closed/${closed.length}`, closures.placeOf(row, 'to'));
      closed.push({ from, to });
    });
  }

  /** The cell of a period that came from the sheet of closures. */
  placeOfClosure(index: string, rank: string): string | undefined {
    return this.places.get(`${index}/closed/${rank}`);
  }

  private find(id: string, place: string): number {
    if (!this.indexOf.has(id)) {
      this.places.set(`${this.entries.length}/id`, place);
      this.indexOf.set(id, this.entries.push({ id }) - 1);
    }
    return this.indexOf.get(id)!;
  }

  private locate(index: number, axis: string, given: Entry[string], place: string): void {
    const point = this.entries[index];
    if (point[axis] === undefined) {
      if (given !== undefined) point[axis] = given;
      this.places.set(`${index}/${axis}`, place);
    } else if (given !== undefined && given !== point[axis]) {
      const message = `The point ${quote(String(point.id))} has ${axis} ${String(given)} here, but ${String(point[axis])} at ${this.placeOf(index, axis)}. Make them agree, or give the two points different names.`;
      ask(this.findings, place, message, `/points/${index}/${axis}`);
    }
  }
}
