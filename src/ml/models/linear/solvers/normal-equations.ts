// (Xᵀ W X + ridges) step = rhs, with an unpenalised intercept: the equations behind every Newton step here.

import { indicesWhere, take } from "../../../../math/arrays.ts";
import { choleskySolve } from "../../../../math/cholesky.ts";
import { withArena } from "../../../../math/kernels/arena.ts";
import { kernels } from "../../../../math/kernels/module.ts";
import { ResidentMatrix } from "../../../../math/matrix.ts";
import { dot, mean, sum } from "../../../../math/statistics.ts";
import { addScaled } from "../../../../math/vectors.ts";
import type { DataShape } from "../../model.ts";
import type { DesignMatrix } from "./design-matrix.ts";

export type LinearSolver = (rhs: Float64Array) => Float64Array;

/** Takes a ridge for each column. An infinite one holds that column's step at zero. */
type NormalEquations = (ridges: Float64Array) => LinearSolver;

/** Keeps collinear columns solvable, as a share of each column's curvature. */
const MIN_RIDGE = 1e-12;

/** One Cholesky factorisation for many solves, with jitter if rounding has left the matrix indefinite. */
function factorSymmetric(matrix: Float64Array, size: number): LinearSolver {
  const factor = withArena((arena) => {
    const address = arena.reserve(matrix.byteLength);
    for (let jitter = 1e-14; jitter < 1e6; jitter *= 100) {
      const shifted = arena.f64(address, matrix.length);
      shifted.set(matrix);
      for (let at = 0; at < matrix.length; at += size + 1) shifted[at] = Math.abs(shifted[at]) * (1 + jitter);
      if (kernels.cholesky(address, size)) return shifted.slice();
    }
    throw new RangeError(
      "Its steps are not finite: the values are too large. Scale the columns or the target.",
    );
  });
  return (rhs) => choleskySolve(factor, size, rhs);
}

/** Z diag(columnWeights) Zᵀ, where Z holds the centred rows, each times the root of its weight. */
export function centeredRowProducts(
  design: DesignMatrix,
  rowWeights: Float64Array,
  columnWeights: Float64Array,
): Float64Array {
  const { rows } = design;
  const products = withArena((arena) =>
    new ResidentMatrix(arena, design.transposed).gram(new Float64Array(rows), columnWeights),
  );
  const share = design.hasIntercept ? 1 / sum(rowWeights) : 0;
  const means = rowWeights.map((_, row) => share * dot(rowWeights, products.subarray(row * rows)));
  const overall = share * dot(rowWeights, means);
  const roots = rowWeights.map(Math.sqrt);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < rows; j++) {
      products[i * rows + j] = (products[i * rows + j] - means[i] - means[j] + overall) * roots[i] * roots[j];
    }
  }
  return products;
}

function byColumns(design: DesignMatrix, rowWeights: Float64Array, center: Float64Array): NormalEquations {
  const { columns } = design;
  const gram = design.x.gram(center, rowWeights);
  return (ridges) => {
    const free = indicesWhere(columns, (column) => ridges[column] < Infinity);
    const size = free.length;
    const block = new Float64Array(size * size);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) block[i * size + j] = gram[free[i] * columns + free[j]];
      block[i * size + i] += ridges[free[i]];
    }
    const solve = factorSymmetric(block, size);
    return (rhs) => {
      const step = new Float64Array(columns);
      solve(take(rhs, free)).forEach((value, at) => {
        step[free[at]] = value;
      });
      return step;
    };
  };
}

/** By Woodbury's identity. */
function byRows(design: DesignMatrix, rowWeights: Float64Array, center: Float64Array): NormalEquations {
  const { rows, x } = design;
  const roots = rowWeights.map(Math.sqrt);
  return (ridges) => {
    const inverses = ridges.map((ridge) => 1 / ridge);
    const products = centeredRowProducts(design, rowWeights, inverses);
    for (let at = 0; at < products.length; at += rows + 1) products[at] += 1;
    const solve = factorSymmetric(products, rows);
    return (rhs) => {
      const step = rhs.map((value, column) => value * inverses[column]);
      const offset = dot(step, center);
      const duals = solve(x.dotRows(step).map((score, row) => (score - offset) * roots[row]));
      for (let row = 0; row < rows; row++) duals[row] *= roots[row];
      const explained = design.combineCentered(center, duals);
      for (let column = 0; column < step.length; column++)
        step[column] -= explained[column] * inverses[column];
      return step;
    };
  };
}

/** Eliminates the intercept, which leaves the same equations in centred columns. */
function withIntercept(
  design: DesignMatrix,
  total: number,
  center: Float64Array,
  centered: NormalEquations,
): NormalEquations {
  const { columns, variances } = design;
  return (ridges) => {
    const solve = centered(
      ridges.map((ridge, column) =>
        variances[column] > 0 ? Math.max(ridge, MIN_RIDGE * variances[column] * total) : Infinity,
      ),
    );
    return (rhs) => {
      const correlations = rhs.slice(0, columns);
      addScaled(correlations, center, -rhs[columns]);
      const step = new Float64Array(columns + 1);
      step.set(solve(correlations));
      if (design.hasIntercept) step[columns] = rhs[columns] / total - dot(center, step);
      return step;
    };
  };
}

/** The row weights must have a positive sum. */
export function normalEquations(design: DesignMatrix, rowWeights: Float64Array): NormalEquations {
  const center = design.centerUnder(rowWeights);
  const centered = (design.isWide ? byRows : byColumns)(design, rowWeights, center);
  return withIntercept(design, sum(rowWeights), center, centered);
}

/** A diagonal approximation, which takes the columns to be uncorrelated and the row weights to be equal. */
export function diagonalEquations(design: DesignMatrix, rowWeights: Float64Array): NormalEquations {
  const total = sum(rowWeights);
  // Uneven scaling would lead a wide table's weights into directions that no row constrains.
  const variances = design.isWide ? design.variances.slice().fill(mean(design.variances)) : design.variances;
  return withIntercept(
    design,
    total,
    design.center,
    (ridges) => (rhs) => rhs.map((value, at) => value / (variances[at] * total + ridges[at])),
  );
}

/** Nanoseconds to form and factor the equations once. */
export function equationsCost({ rows, columns }: Pick<DataShape, "rows" | "columns">): number {
  const size = Math.min(rows, columns);
  return rows * columns * (0.15 * size + 3) + 0.1 * size * size * size + 20 * rows;
}
