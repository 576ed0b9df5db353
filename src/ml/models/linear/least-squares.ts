import { solveSymmetric } from "../../../math/cholesky.ts";
import { withArena } from "../../../math/kernels/arena.ts";
import { type DenseMatrix, ResidentMatrix } from "../../../math/matrix.ts";
import { dot, mean, sum } from "../../../math/statistics.ts";
import type { Shape } from "../model.ts";
import type { LinearWeights } from "./weights.ts";

export function columnMeans(x: ResidentMatrix, rowWeights: Float64Array): Float64Array {
  const total = sum(rowWeights);
  return x.combineRows(rowWeights).map((columnSum) => columnSum / total);
}

/** Σ amounts[row] × (row − center) */
function combineCentered(x: ResidentMatrix, center: Float64Array, amounts: Float64Array): Float64Array {
  const total = sum(amounts);
  return x.combineRows(amounts).map((value, column) => value - total * center[column]);
}

/** With more columns than rows, the same solution comes from an equation for each row. */
function solveByRows(
  matrix: DenseMatrix,
  x: ResidentMatrix,
  center: Float64Array,
  rowWeights: Float64Array,
  alpha: number,
  residuals: Float64Array[],
): Float64Array[] {
  const { rows, columns } = matrix;
  const roots = rowWeights.map(Math.sqrt);
  const products = new Float64Array(rows * rows);
  for (let i = 0; i < rows; i++) {
    const centered = center.map((middle, column) => matrix.values[i * columns + column] - middle);
    const offset = dot(centered, center);
    products.set(
      x.dotRows(centered).map((product, j) => (product - offset) * roots[i] * roots[j]),
      i * rows,
    );
  }
  const sides = Float64Array.from(
    residuals.flatMap((residual) => [...residual.map((value, row) => value * roots[row])]),
  );
  const duals = solveSymmetric(products, rows, alpha, sides);
  return residuals.map((_, k) =>
    combineCentered(
      x,
      center,
      roots.map((root, row) => root * duals[k * rows + row]),
    ),
  );
}

function solveByColumns(
  x: ResidentMatrix,
  center: Float64Array,
  rowWeights: Float64Array,
  alpha: number,
  residuals: Float64Array[],
): Float64Array[] {
  const sides = residuals.flatMap((residual) => [
    ...combineCentered(
      x,
      center,
      residual.map((value, row) => value * rowWeights[row]),
    ),
  ]);
  const solved = solveSymmetric(x.gram(center, rowWeights), x.columns, alpha, Float64Array.from(sides));
  return residuals.map((_, k) => solved.subarray(k * x.columns, (k + 1) * x.columns));
}

/** Minimises weighted squared error plus `alpha` times the squared weights, for each output. */
export function solveRidge(
  matrix: DenseMatrix,
  outputs: Float64Array[],
  rowWeights: Float64Array,
  alpha: number,
  hasIntercept: boolean,
): LinearWeights {
  return withArena((arena) => {
    const x = new ResidentMatrix(arena, matrix);
    const center = hasIntercept ? columnMeans(x, rowWeights) : new Float64Array(x.columns);
    const means = outputs.map((output) => (hasIntercept ? mean(output, rowWeights) : 0));
    const residuals = outputs.map((output, k) => output.map((value) => value - means[k]));
    const solved =
      x.columns > x.rows
        ? solveByRows(matrix, x, center, rowWeights, alpha, residuals)
        : solveByColumns(x, center, rowWeights, alpha, residuals);
    return {
      weights: Float64Array.from(solved.flatMap((weights) => [...weights])),
      intercepts: Float64Array.from(solved, (weights, k) => means[k] - dot(weights, center)),
    };
  });
}

export function leastSquaresCost({ rows, columns, classes }: Shape): number {
  return rows * columns * (0.15 * Math.min(rows, columns) + 3 * Math.max(1, classes));
}
