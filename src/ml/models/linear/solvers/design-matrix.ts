import { transpose } from "../../../../math/arrays.ts";
import { type Arena, withArena } from "../../../../math/kernels/arena.ts";
import { type DenseMatrix, ResidentMatrix } from "../../../../math/matrix.ts";
import { sum } from "../../../../math/statistics.ts";
import { ones } from "../../../../math/vectors.ts";
import { type LinearWeights, linearScores } from "../weights.ts";

/** The training rows in the arena. A solver's "point" holds each output's weights and intercept in turn. */
export class DesignMatrix {
  readonly matrix: DenseMatrix;
  readonly x: ResidentMatrix;
  readonly rows: number;
  readonly columns: number;
  readonly hasIntercept: boolean;
  /** The column means, or zeros if there is no intercept. */
  readonly center: Float64Array;
  /** Each column's mean square around the centre. Zero marks a column that can explain nothing. */
  readonly variances: Float64Array;
  #transposed?: DenseMatrix;

  constructor(arena: Arena, matrix: DenseMatrix, hasIntercept: boolean) {
    this.matrix = matrix;
    this.x = new ResidentMatrix(arena, matrix);
    this.rows = matrix.rows;
    this.columns = matrix.columns;
    this.hasIntercept = hasIntercept;
    this.center = this.centerUnder(ones(this.rows));
    this.variances = meanSquares(matrix, this.center);
  }

  /** Whether an equation for each row is less work than one for each column. */
  get isWide(): boolean {
    return this.columns > this.rows;
  }

  get transposed(): DenseMatrix {
    const { rows, columns, values } = this.matrix;
    this.#transposed ??= { rows: columns, columns: rows, values: transpose(values, rows, columns) };
    return this.#transposed;
  }

  centerUnder(rowWeights: Float64Array): Float64Array {
    if (!this.hasIntercept) return new Float64Array(this.columns);
    const total = sum(rowWeights);
    return this.x.combineRows(rowWeights).map((columnSum) => columnSum / total);
  }

  /** Σ amounts[row] × (row − center) */
  combineCentered(center: Float64Array, amounts: Float64Array): Float64Array {
    const sums = this.x.combineRows(amounts);
    const total = sum(amounts);
    for (let at = 0; at < sums.length; at++)
      sums[at] = this.variances[at] > 0 ? sums[at] - total * center[at] : 0;
    return sums;
  }

  /** rows × outputs */
  scores(point: Float64Array): Float64Array {
    return linearScores(unpackWeights(point, this.columns), this.x);
  }

  /** The gradient at a point, from the slope of each row's loss in each of its scores. */
  gradient(derivatives: Float64Array): Float64Array {
    const { rows, columns } = this;
    const outputs = derivatives.length / rows;
    const sums = this.x.combineRows(derivatives, outputs);
    const gradient = new Float64Array(outputs * (columns + 1));
    for (let k = 0; k < outputs; k++) {
      gradient.set(sums.subarray(k * columns, (k + 1) * columns), k * (columns + 1));
      if (!this.hasIntercept) continue;
      let total = 0;
      for (let at = k; at < derivatives.length; at += outputs) total += derivatives[at];
      gradient[k * (columns + 1) + columns] = total;
    }
    return gradient;
  }
}

export function withDesignMatrix<Result>(
  matrix: DenseMatrix,
  hasIntercept: boolean,
  work: (design: DesignMatrix) => Result,
): Result {
  return withArena((arena) => work(new DesignMatrix(arena, matrix, hasIntercept)));
}

export function unpackWeights(point: Float64Array, columns: number): LinearWeights {
  const intercepts = new Float64Array(point.length / (columns + 1));
  const weights = new Float64Array(intercepts.length * columns);
  for (let k = 0; k < intercepts.length; k++) {
    const start = k * (columns + 1);
    weights.set(point.subarray(start, start + columns), k * columns);
    intercepts[k] = point[start + columns];
  }
  return { weights, intercepts };
}

const BLOCK_ROWS = 64;

function meanSquares({ rows, columns, values }: DenseMatrix, center: Float64Array): Float64Array {
  const squares = new Float64Array(columns);
  // A block of rows stays in cache while each column's sum stays in a register.
  for (let start = 0; start < values.length; start += BLOCK_ROWS * columns) {
    const end = Math.min(values.length, start + BLOCK_ROWS * columns);
    for (let column = 0; column < columns; column++) {
      const columnMean = center[column];
      let total = 0;
      for (let at = start + column; at < end; at += columns)
        total += (values[at] - columnMean) * (values[at] - columnMean);
      squares[column] += total;
    }
  }
  return squares.map((total) => total / rows);
}
