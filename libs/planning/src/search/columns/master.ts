import type { Vehicle } from '../../problem/vehicles.js';
import { Mixes } from './mixes.js';
import type { Needs } from './needs.js';

/** Below 1, it keeps the solution inside the polytope, where prices are calm. */
const MEMORY = 0.97;
const LEAST_TRUCKS = 1e-6;
/** In temperatures: the most that a column or a price moves at once. */
const MAX_STEP = 2;
const MAX_REPEATS = 64;

/** A shift, and how many trucks drive it in the master's solution. */
export interface Column {
  vehicle: Vehicle;
  trips: number[];
  /** By trip, in rising order. */
  rows: number[];
  cost: number;
  key: number;
  trucks: number;
  reducedCost: number;
}

/**
 * The linear program over shifts: a row for each size of each need, and one for each vehicle's count. Simplex takes
 * seconds on thousands of degenerate rows, so it is solved by proximal steps with an entropy, each a sweep of scaling
 * over the rows (Xie, Wang, Wang and Zha, 2020). Prices stay in a box, as in Marsten, Hogan and Blankenship (1975).
 */
export class Master {
  columns: Column[] = [];
  /** By row, and by vehicle. */
  readonly prices: Float64Array;
  readonly truckPrices: Float64Array;
  /** The middle of the box. */
  readonly centre: Float64Array;
  /** By row: the trips that the last sweep found wanted, and not covered. */
  readonly missing: Float64Array;
  /** Entries read so far. */
  looks = 0;
  private readonly known = new Set<number>();
  private readonly mixes: { tonnes: number; mixes: Mixes }[];

  constructor(
    private readonly needs: Needs,
    private readonly idleTrucks: Float64Array,
  ) {
    this.prices = Float64Array.from(needs.prices, (price) => Math.max(0, price));
    this.centre = this.prices.slice();
    this.missing = new Float64Array(this.prices.length);
    this.truckPrices = new Float64Array(idleTrucks.length);
    this.mixes = needs.all.map((need) => ({ tonnes: need.tonnes, mixes: new Mixes(need) }));
  }

  /** The same for the same trips in any order, at one cost. */
  static keyOf(vehicle: Vehicle, trips: readonly number[], cost: number): number {
    let key = Math.imul(vehicle.index + 1, 0x2c1b3c6d) ^ Math.round(cost * 64);
    for (const haul of trips) {
      const bits = Math.imul(haul + 1, 0x9e3779b1);
      key = (key + Math.imul(bits ^ (bits >>> 15), 0x85ebca6b)) | 0;
    }
    return key >> 1;
  }

  has(key: number): boolean {
    return this.known.has(key);
  }

  /** No column with this key comes in from now on. */
  ban(key: number): void {
    this.known.add(key);
  }

  add(vehicle: Vehicle, trips: number[], cost: number, key: number, trucks: number): void {
    this.known.add(key);
    const rows = trips.map((haul) => this.needs.rowOf(vehicle, haul)).sort((a, b) => a - b);
    this.columns.push({ vehicle, trips, rows, cost, key, trucks, reducedCost: 0 });
  }

  keep(isKept: (column: Column) => boolean): void {
    this.columns = this.columns.filter((column) => isKept(column) || !this.known.delete(column.key));
  }

  solve(sweeps: number, temperature: number, radius: number): void {
    const { columns, prices, truckPrices, needs } = this;
    needs.all.forEach((need, index) => {
      if (need.tonnes !== this.mixes[index].tonnes)
        this.mixes[index] = { tonnes: need.tonnes, mixes: new Mixes(need) };
    });
    const matrix = byRow(columns, prices.length);
    const trucks = Float64Array.from(columns, (column) => column.trucks);
    const vehicleOf = Int32Array.from(columns, ({ vehicle }) => vehicle.index);
    const reduced = Float64Array.from(columns, ({ cost, rows, vehicle }) =>
      rows.reduce((left, row) => left - prices[row], cost + truckPrices[vehicle.index]),
    );
    for (let sweep = 0; sweep < sweeps; sweep++) {
      for (let column = 0; column < trucks.length; column++) {
        const step = Math.min(MAX_STEP, -reduced[column] / temperature);
        if (step < -0.5 && trucks[column] <= 10 * LEAST_TRUCKS) trucks[column] = LEAST_TRUCKS;
        else trucks[column] = Math.max(LEAST_TRUCKS, Math.exp(MEMORY * Math.log(trucks[column]) + step));
      }
      needs.all.forEach(({ tonnes, loads, firstRow }, index) => {
        if (tonnes <= 0) return;
        const { mixes } = this.mixes[index];
        mixes.step(prices, temperature, MEMORY);
        for (let size = 0; size < loads.length; size++) {
          mixes.measure(size);
          mixes.shift(
            size,
            this.scaleRow(matrix, firstRow + size, mixes, trucks, reduced, temperature, radius),
          );
        }
      });
      this.scaleFleets(vehicleOf, trucks, reduced, temperature);
    }
    columns.forEach((column, index) => {
      column.trucks = trucks[index];
      column.reducedCost = reduced[index];
    });
    this.looks += (sweeps + 10) * (matrix.columns.length + 5 * columns.length + 10 * prices.length);
  }

  private readonly powers = new Float64Array(MAX_REPEATS + 1).fill(1);

  /** Moves the row's price until its columns about cover it. Gives the rise, in temperatures. */
  private scaleRow(
    { starts, columns, counts }: Matrix,
    row: number,
    { mean, variance }: Mixes,
    trucks: Float64Array,
    reduced: Float64Array,
    temperature: number,
    radius: number,
  ): number {
    const { prices, centre, powers } = this;
    let covered = 1e-9;
    let square = 1e-9;
    let most = 1;
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      const count = counts[entry];
      const trips = count * trucks[columns[entry]];
      covered += trips;
      square += count * trips;
      if (count > most) most = count;
    }
    const wanted = Math.max(1e-9, mean);
    const step = Math.max(
      -MAX_STEP,
      Math.min(MAX_STEP / most, Math.log(wanted / covered) / (square / covered + variance / wanted)),
    );
    const price = Math.max(
      0,
      centre[row] - radius,
      Math.min(centre[row] + radius, prices[row] + temperature * step),
    );
    const rise = price - prices[row];
    prices[row] = price;
    this.missing[row] = wanted - covered;
    if (rise === 0) return 0;
    const factor = Math.exp(rise / temperature);
    for (let count = 1; count <= most; count++) powers[count] = powers[count - 1] * factor;
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      trucks[columns[entry]] *= powers[counts[entry]];
      reduced[columns[entry]] -= counts[entry] * rise;
    }
    return rise / temperature;
  }

  private scaleFleets(
    vehicleOf: Int32Array,
    trucks: Float64Array,
    reduced: Float64Array,
    temperature: number,
  ): void {
    const { truckPrices, idleTrucks } = this;
    const sent = new Float64Array(truckPrices.length);
    for (let column = 0; column < trucks.length; column++) sent[vehicleOf[column]] += trucks[column];
    const rises = sent.map((count, vehicle) =>
      Math.max(
        -truckPrices[vehicle],
        count > 0 && idleTrucks[vehicle] > 0 ? temperature * Math.log(count / idleTrucks[vehicle]) : 0,
      ),
    );
    if (rises.every((rise) => rise === 0)) return;
    rises.forEach((rise, vehicle) => (truckPrices[vehicle] += rise));
    const factors = rises.map((rise) => Math.exp(-rise / temperature));
    for (let column = 0; column < trucks.length; column++) {
      trucks[column] *= factors[vehicleOf[column]];
      reduced[column] += rises[vehicleOf[column]];
    }
  }
}

/** The entries of row `r` stand from `starts[r]` up to `starts[r + 1]`. */
interface Matrix {
  starts: Int32Array;
  columns: Int32Array;
  counts: Uint8Array;
}

function byRow(all: Column[], rowCount: number): Matrix {
  const starts = new Int32Array(rowCount + 1);
  for (const { rows } of all)
    for (let trip = 0; trip < rows.length; trip++)
      if (trip === 0 || rows[trip] !== rows[trip - 1]) starts[rows[trip] + 1]++;
  for (let row = 0; row < rowCount; row++) starts[row + 1] += starts[row];
  const [next, columns, counts] = [
    starts.slice(),
    new Int32Array(starts[rowCount]),
    new Uint8Array(starts[rowCount]),
  ];
  all.forEach(({ rows }, column) => {
    for (let trip = 0; trip < rows.length; trip++) {
      if (trip === 0 || rows[trip] !== rows[trip - 1]) columns[next[rows[trip]]++] = column;
      const entry = next[rows[trip]] - 1;
      counts[entry] = Math.min(MAX_REPEATS, counts[entry] + 1);
    }
  });
  return { starts, columns, counts };
}
