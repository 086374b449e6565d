import type { Highs, Model } from 'highs';

const PRIMAL_SIMPLEX = 4;

export interface Column<Role> {
  key: string;
  role: Role;
  /** In the last solution. */
  value: number;
  reducedCost: number;
}

/** A HiGHS model whose columns come and go. It keeps its basis between solves, and takes no key twice. */
export class ColumnTable<Role> {
  /** In the model's order. */
  columns: Column<Role>[] = [];
  private readonly model: Model;
  private readonly keys = new Set<string>();
  // The last columns wait here, to cross into HiGHS in one call.
  private costs: number[] = [];
  private starts = [0];
  private rows: number[] = [];
  private factors: number[] = [];

  constructor(
    private readonly highs: Highs,
    private readonly rowCount: number,
  ) {
    this.model = highs.createModel();
    this.model.options.set({ output_flag: false, presolve: 'off', simplex_strategy: PRIMAL_SIMPLEX });
    for (let row = 0; row < rowCount; row++)
      this.model.addRow(0, highs.infinity, { indices: [], values: [] });
  }

  boundRow(row: number, lower: number, upper: number): void {
    const { infinity } = this.highs;
    this.model.changeRowBounds(row, Math.max(lower, -infinity), Math.min(upper, infinity));
  }

  /** `entries` maps rows to factors. */
  add(key: string, cost: number, entries: Map<number, number>, role: Role): boolean {
    if (this.keys.has(key)) return false;
    this.keys.add(key);
    this.columns.push({ key, role, value: 0, reducedCost: 0 });
    this.costs.push(cost);
    for (const [row, factor] of entries) {
      this.rows.push(row);
      this.factors.push(factor);
    }
    this.starts.push(this.rows.length);
    return true;
  }

  setFirstCosts(costs: number[]): void {
    this.flush();
    this.model.changeColsCost({ kind: 'range', from: 0, to: costs.length - 1 }, costs);
  }

  remove(isOut: (column: Column<Role>) => boolean, { forGood = false } = {}): void {
    const out = this.columns.map(isOut);
    const indices = [...out.keys()].filter((index) => out[index]);
    if (indices.length === 0) return;
    this.flush();
    this.model.deleteCols({ kind: 'set', indices });
    if (!forGood) for (const index of indices) this.keys.delete(this.columns[index].key);
    this.columns = this.columns.filter((_, index) => !out[index]);
  }

  /** The solution only guides the search, so one that HiGHS could not finish is used as it stands. */
  solve(): { duals: Float64Array; pivots: number } {
    const { model } = this;
    this.flush();
    model.run();
    const { colValue, colDual, rowDual } = model.getSolution();
    this.columns.forEach((column, index) => {
      column.value = colValue[index];
      column.reducedCost = colDual[index];
    });
    return {
      duals: rowDual,
      pivots: Number(model.info.get('simplex_iteration_count')),
    };
  }

  dispose(): void {
    this.model.dispose();
  }

  private flush(): void {
    const numCols = this.costs.length;
    if (numCols === 0) return;
    this.model.addCols({
      cost: Float64Array.from(this.costs),
      lower: new Float64Array(numCols),
      upper: new Float64Array(numCols).fill(this.highs.infinity),
      matrix: {
        format: 'csc',
        numRows: this.rowCount,
        numCols,
        starts: Int32Array.from(this.starts),
        indices: Int32Array.from(this.rows),
        values: Float64Array.from(this.factors),
      },
    });
    [this.costs, this.starts, this.rows, this.factors] = [[], [0], [], []];
  }
}
