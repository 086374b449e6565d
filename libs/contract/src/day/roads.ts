import type { DistanceTable } from '../request.js';

const EARTH_RADIUS_KM = 6371;
const RADIANS_PER_DEGREE = Math.PI / 180;

export interface Place {
  lat?: number;
  lon?: number;
}

export type LegSource = 'table' | 'same-point' | 'estimate' | 'unknown';

/** The table cells that start at one point. NaN stands for a cell that is not given. */
interface Row {
  km: Float64Array;
  minutes: Float64Array;
}

/** The legs between a day's points, by index. A leg that cannot be driven is `Infinity` km long. */
export class Roads {
  private readonly rows: (Row | undefined)[];

  constructor(
    private readonly places: readonly Place[],
    indexOf: ReadonlyMap<string, number>,
    tables: readonly DistanceTable[],
    private readonly detour: number,
  ) {
    this.rows = places.map(() => undefined);
    const blank = (): Float64Array => new Float64Array(places.length).fill(NaN);
    for (const table of tables) {
      const columns = table.to.map((id) => indexOf.get(id)!);
      table.from.forEach((id, line) => {
        const row = (this.rows[indexOf.get(id)!] ??= { km: blank(), minutes: blank() });
        columns.forEach((to, column) => {
          row.km[to] = table.km[line][column] ?? Infinity;
          row.minutes[to] = table.minutes?.[line][column] ?? NaN;
        });
      });
    }
  }

  km(from: number, to: number): number {
    if (this.hasCell(from, to)) return this.rows[from]!.km[to];
    if (this.hasCell(to, from)) return this.rows[to]!.km[from];
    if (from === to) return 0;
    const straight = greatCircleKm(this.places[from], this.places[to]);
    return straight === undefined ? Infinity : straight * this.detour;
  }

  minutes(from: number, to: number, speedKmh: number): number {
    const km = this.km(from, to);
    if (km === Infinity) return Infinity;
    let given = NaN;
    if (this.hasCell(from, to)) given = this.rows[from]!.minutes[to];
    else if (this.hasCell(to, from)) given = this.rows[to]!.minutes[from];
    return Number.isNaN(given) ? (km / speedKmh) * 60 : given;
  }

  source(from: number, to: number): LegSource {
    if (this.hasCell(from, to) || this.hasCell(to, from)) return 'table';
    if (from === to) return 'same-point';
    return this.km(from, to) === Infinity ? 'unknown' : 'estimate';
  }

  private hasCell(from: number, to: number): boolean {
    const row = this.rows[from];
    return row !== undefined && !Number.isNaN(row.km[to]);
  }
}

export function greatCircleKm(a: Place, b: Place): number | undefined {
  if (a.lat === undefined || a.lon === undefined || b.lat === undefined || b.lon === undefined)
    return undefined;
  const haversine = (degrees: number): number => {
    const sine = Math.sin((degrees * RADIANS_PER_DEGREE) / 2);
    // The power operator rounds differently from one Node.js to another.
    return sine * sine;
  };
  const narrowing = Math.cos(a.lat * RADIANS_PER_DEGREE) * Math.cos(b.lat * RADIANS_PER_DEGREE);
  const chord = haversine(b.lat - a.lat) + narrowing * haversine(b.lon - a.lon);
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(Math.min(1, chord)));
}
