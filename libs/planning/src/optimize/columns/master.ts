import type { Highs } from 'highs';
import { sumOf } from '../../model/amounts.js';
import { tripsFor } from '../../model/hauls.js';
import type { Network } from '../../shifts/network.js';
import type { Cover, Prices } from '../bound/cover.js';
import { type Column, ColumnTable } from './column-table.js';

/** The table is thinned to this many columns for each row, once it has half as many again. */
const COLUMNS_PER_ROW = 6;
const EPSILON = 1e-6;

export interface ShiftColumn {
  fleet: number;
  trips: number[];
  cost: number;
}

/** A column is a shift, a mix of truck sizes for a haul, or with neither, a side of the price box. */
interface Role {
  shift?: ShiftColumn;
  mixOf?: number;
}

/**
 * The linear program over shifts. A haul has a row for each truck size; where there are several, one more row
 * picks a whole mix of sizes. A fleet has a row for its count.
 */
export class Master {
  /** The dual prices of the last solution: of a trip by fleet and haul, and of a truck by fleet. */
  readonly prices: Float64Array[];
  readonly truckPrices: Float64Array;
  readonly rowCount: number;

  private readonly table: ColumnTable<Role>;
  private readonly firstRow: number[] = [];
  private readonly firstFleetRow: number;
  private readonly tonnes: number[];

  constructor(
    highs: Highs,
    { hauls, trucks }: Network,
    private readonly cover: Cover,
  ) {
    this.prices = trucks.map(() => new Float64Array(hauls.length));
    this.truckPrices = new Float64Array(trucks.length);
    this.tonnes = hauls.map(() => NaN);
    let rows = 0;
    for (const { length } of cover.sizes) {
      this.firstRow.push(rows);
      rows += length > 1 ? length + 1 : length;
    }
    this.firstFleetRow = rows;
    this.rowCount = rows + trucks.length;
    this.table = new ColumnTable(highs, this.rowCount);
    cover.sizes.forEach((sizes, haul) => {
      for (let row = this.firstRow[haul]; row < this.firstRow[haul] + sizes.length; row++) {
        for (const sign of [1, -1]) this.table.add(`box ${row} ${sign}`, 0, new Map([[row, sign]]), {});
      }
    });
  }

  /** Sets what is left to haul, and the trucks left to haul it. */
  require(tonnes: ArrayLike<number>, trucks: ArrayLike<number>): void {
    const { table, cover } = this;
    const changed = new Set(
      [...this.tonnes.keys()].filter((haul) => Math.max(0, tonnes[haul]) !== this.tonnes[haul]),
    );
    table.remove(({ role }) => role.mixOf !== undefined && changed.has(role.mixOf));
    for (const haul of changed) {
      const left = (this.tonnes[haul] = Math.max(0, tonnes[haul]));
      const sizes = cover.sizes[haul];
      if (sizes.length === 1) table.boundRow(this.firstRow[haul], tripsFor(left, sizes[0].load), Infinity);
      if (sizes.length <= 1) continue;
      table.boundRow(this.firstRow[haul] + sizes.length, 1, 1);
      for (const only of sizes)
        this.addMix(
          haul,
          sizes.map((size) => (size === only ? tripsFor(left, size.load) : 0)),
        );
      this.addCheapestMix(haul, Infinity);
    }
    // A shift's trips can sell for more than it costs, so even a fleet of any size needs a cap.
    const mostShifts = sumOf(cover.maxTrips, (trips) => trips);
    for (let fleet = 0; fleet < trucks.length; fleet++)
      table.boundRow(this.firstFleetRow + fleet, -Infinity, Math.min(mostShifts, trucks[fleet]));
  }

  /** Lets a trip be bought for its centre price plus the radius, or sold for that much less. */
  box(centre: Prices, radius: number): void {
    this.table.setFirstCosts(
      this.cover.sizes.flatMap((sizes, haul) =>
        sizes.flatMap(({ fleets: [fleet] }) => [
          centre[fleet][haul] + radius,
          -Math.max(0, centre[fleet][haul] - radius),
        ]),
      ),
    );
  }

  /** False if the master has it already, or has banned it. */
  addShift(shift: ShiftColumn): boolean {
    const entries = new Map([[this.firstFleetRow + shift.fleet, 1]]);
    for (const haul of shift.trips) {
      const row =
        this.firstRow[haul] + this.cover.sizes[haul].findIndex(({ fleets }) => fleets.includes(shift.fleet));
      entries.set(row, (entries.get(row) ?? 0) + 1);
    }
    const key = `${shift.fleet} ${Math.round(shift.cost / EPSILON)} ${Int32Array.from(shift.trips).sort().join()}`;
    return this.table.add(key, shift.cost, entries, { shift });
  }

  removeShifts(isOut: (shift: ShiftColumn) => boolean): void {
    this.table.remove(({ role }) => role.shift !== undefined && isOut(role.shift));
  }

  banShifts(shifts: ReadonlySet<ShiftColumn | undefined>): void {
    if (shifts.size > 0) this.table.remove(({ role }) => shifts.has(role.shift), { forGood: true });
  }

  /** The shifts of the last solution. */
  used(): { shift: ShiftColumn; trucks: number }[] {
    return this.table.columns.flatMap(({ role: { shift }, value }) =>
      shift && value > EPSILON ? { shift, trucks: value } : [],
    );
  }

  /** Gives the number of pivots that it took. */
  solve(): number {
    const { duals, pivots } = this.table.solve();

    this.truckPrices.set(duals.subarray(this.firstFleetRow).map((dual) => -dual));
    this.cover.sizes.forEach((sizes, haul) => {
      const row = this.firstRow[haul];
      sizes.forEach(({ fleets }, size) => {
        for (const fleet of fleets) this.prices[fleet][haul] = Math.max(0, duals[row + size]);
      });
      if (sizes.length > 1) this.addCheapestMix(haul, duals[row + sizes.length]);
    });
    this.thinOut();
    return pivots;
  }

  dispose(): void {
    this.table.dispose();
  }

  private addCheapestMix(haul: number, below: number): void {
    const { cover } = this;
    if (cover.cheapest(haul, this.tonnes[haul], this.prices) >= below - EPSILON) return;
    this.addMix(haul, cover.trips.slice(0, cover.sizes[haul].length));
  }

  private addMix(haul: number, trips: number[]): void {
    const row = this.firstRow[haul];
    const entries = new Map(trips.flatMap((count, size) => (count > 0 ? [[row + size, -count]] : [])));
    entries.set(row + trips.length, 1);
    this.table.add(`mix ${haul} ${trips.join()}`, 0, entries, { mixOf: haul });
  }

  private thinOut(): void {
    const { columns } = this.table;
    const keep = COLUMNS_PER_ROW * this.rowCount + 100;
    if (columns.length <= 1.5 * keep) return;
    const cutOff = Math.max(
      EPSILON,
      Float64Array.from(columns, ({ reducedCost }) => reducedCost).sort()[keep],
    );
    this.table.remove(
      ({ role, reducedCost }: Column<Role>) => role.shift !== undefined && reducedCost > cutOff,
    );
  }
}
