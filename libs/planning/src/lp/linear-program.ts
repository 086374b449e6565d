import type { Highs, Model } from 'highs';

/** A variable from zero up to `limit`, which counts once in each of its rows. */
export interface Column {
  cost: number;
  rows: readonly number[];
  limit?: number;
}

export interface LpSolution {
  values: Float64Array;
  reducedCosts: Float64Array;
  duals: Float64Array;
  objective: number;
}

const DUAL_SIMPLEX = 1;
const PRIMAL_SIMPLEX = 4;
const MOST_ITERATIONS = 2 ** 31 - 1;

/** A minimization whose rows must each meet a target. It grows by columns, and keeps its basis between solves. */
export class LinearProgram {
  private readonly model: Model;
  private columnCount = 0;
  private rowCount: number;

  constructor(
    private readonly highs: Highs,
    targets: readonly number[],
  ) {
    this.rowCount = targets.length;
    this.model = highs.createModel({
      numCols: 0,
      numRows: this.rowCount,
      colCost: [],
      colLower: [],
      colUpper: [],
      rowLower: targets,
      rowUpper: targets,
      matrix: { format: 'csc', numRows: this.rowCount, numCols: 0, starts: [0], indices: [], values: [] },
    });
    this.model.options.set({ output_flag: false, presolve: 'off', simplex_strategy: DUAL_SIMPLEX });
  }

  addColumns(columns: readonly Column[]): void {
    if (columns.length === 0) return;
    const starts = new Int32Array(columns.length + 1);
    columns.forEach(({ rows }, index) => (starts[index + 1] = starts[index] + rows.length));
    const indices = Int32Array.from(columns.flatMap(({ rows }) => rows));
    this.model.addCols({
      cost: Float64Array.from(columns, ({ cost }) => cost),
      lower: new Float64Array(columns.length),
      upper: Float64Array.from(columns, ({ limit }) => limit ?? this.highs.infinity),
      matrix: {
        format: 'csc',
        numRows: this.rowCount,
        numCols: columns.length,
        starts,
        indices,
        values: new Float64Array(indices.length).fill(1),
      },
    });
    this.columnCount += columns.length;
  }

  /** Adds a row that holds the sum of some columns to at most `limit`. */
  capSum(columns: readonly number[], limit: number): void {
    this.model.addRow(-this.highs.infinity, limit, { indices: columns, values: columns.map(() => 1) });
    this.rowCount++;
  }

  fixColumn(column: number, value: number): void {
    this.model.changeColBounds(column, value, value);
  }

  setCosts(costs: readonly number[]): void {
    this.model.changeColsCost({ kind: 'range', from: 0, to: this.columnCount - 1 }, costs);
  }

  solve(): LpSolution {
    return this.solveFor(MOST_ITERATIONS)!;
  }

  /** Undefined if the optimum takes more iterations. The next call goes on from there. */
  solveFor(iterations: number): LpSolution | undefined {
    const { model } = this;
    const { optimal, iterationLimit } = this.highs.constants.modelStatus;
    model.options.set('simplex_iteration_limit', iterations);
    const { modelStatus } = model.run();
    if (modelStatus === iterationLimit) return undefined;
    if (modelStatus !== optimal) throw new Error(`HiGHS found no optimum (model status ${modelStatus}).`);
    // New columns and costs leave the basis feasible, which suits the primal method.
    model.options.set('simplex_strategy', PRIMAL_SIMPLEX);
    const { colValue, colDual, rowDual } = model.getSolution();
    return { values: colValue, reducedCosts: colDual, duals: rowDual, objective: model.getObjectiveValue() };
  }

  /** Of the last solve. */
  get iterations(): number {
    return Number(this.model.info.get('simplex_iteration_count'));
  }

  dispose(): void {
    this.model.dispose();
  }
}
