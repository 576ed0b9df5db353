// (Xᵀ W X + ridges) step = side, with an unpenalised intercept: the equations behind every Newton step here.
import { indicesWhere, take } from "../../../../math/arrays.ts";
import { withArena } from "../../../../math/kernels/arena.ts";
import { kernels } from "../../../../math/kernels/module.ts";
import { ResidentMatrix } from "../../../../math/matrix.ts";
import { dot, mean, sum } from "../../../../math/statistics.ts";
import { addScaled } from "../../../../math/vectors.ts";
import type { DataShape } from "../../model.ts";
import type { Design } from "./design-matrix.ts";

export type Solve = (side: Float64Array) => Float64Array;

/** Takes a ridge for each column. An infinite one holds that column's step at zero. */
export type Equations = (ridges: Float64Array) => Solve;

/** Keeps collinear columns solvable, as a share of each column's curvature. */
const MIN_RIDGE = 1e-12;

/** Factors once for many sides, lifting the diagonal if rounding has left the matrix indefinite. */
function factorSymmetric(matrix: Float64Array, size: number): Solve {
  const factor = withArena((arena) => {
    const address = arena.reserve(matrix.byteLength);
    for (let lift = 1e-14; lift < 1e6; lift *= 100) {
      const lifted = arena.f64(address, matrix.length);
      lifted.set(matrix);
      for (let at = 0; at < matrix.length; at += size + 1) lifted[at] = Math.abs(lifted[at]) * (1 + lift);
      if (kernels.cholesky(address, size)) return lifted.slice();
    }
    throw new RangeError(
      "Its steps are not finite: the values are too large. Scale the columns or the target.",
    );
  });
  return (side) =>
    withArena((arena) => {
      const vector = arena.put(side);
      kernels.choleskySolve(arena.put(factor), size, vector);
      return arena.f64(vector, size).slice();
    });
}

/** Z diag(columnWeights) Zᵀ, where Z holds the centred rows, each times the root of its weight. */
export function centeredRowProducts(
  design: Design,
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

function byColumns(design: Design, rowWeights: Float64Array, center: Float64Array): Equations {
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
    return (side) => {
      const step = new Float64Array(columns);
      solve(take(side, free)).forEach((value, at) => {
        step[free[at]] = value;
      });
      return step;
    };
  };
}

/** By Woodbury's identity. */
function byRows(design: Design, rowWeights: Float64Array, center: Float64Array): Equations {
  const { rows, x } = design;
  const roots = rowWeights.map(Math.sqrt);
  return (ridges) => {
    const inverses = ridges.map((ridge) => 1 / ridge);
    const products = centeredRowProducts(design, rowWeights, inverses);
    for (let at = 0; at < products.length; at += rows + 1) products[at] += 1;
    const solve = factorSymmetric(products, rows);
    return (side) => {
      const step = side.map((value, column) => value * inverses[column]);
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
function withIntercept(design: Design, total: number, center: Float64Array, centered: Equations): Equations {
  const { columns, spreads } = design;
  return (ridges) => {
    const solve = centered(
      ridges.map((ridge, column) =>
        spreads[column] > 0 ? Math.max(ridge, MIN_RIDGE * spreads[column] * total) : Infinity,
      ),
    );
    return (side) => {
      const pulls = side.slice(0, columns);
      addScaled(pulls, center, -side[columns]);
      const step = new Float64Array(columns + 1);
      step.set(solve(pulls));
      if (design.hasIntercept) step[columns] = side[columns] / total - dot(center, step);
      return step;
    };
  };
}

/** The row weights must have a positive sum. */
export function normalEquations(design: Design, rowWeights: Float64Array): Equations {
  const center = design.centerUnder(rowWeights);
  const centered = (design.isWide ? byRows : byColumns)(design, rowWeights, center);
  return withIntercept(design, sum(rowWeights), center, centered);
}

/** A cheap stand-in that takes the columns to be uncorrelated and the row weights to be even. */
export function diagonalEquations(design: Design, rowWeights: Float64Array): Equations {
  const total = sum(rowWeights);
  // Uneven scaling would lead a wide table's weights into directions that no row constrains.
  const spreads = design.isWide ? design.spreads.slice().fill(mean(design.spreads)) : design.spreads;
  return withIntercept(
    design,
    total,
    design.center,
    (ridges) => (side) => side.map((value, at) => value / (spreads[at] * total + ridges[at])),
  );
}

/** Nanoseconds to form and factor the equations once. */
export function equationsCost({ rows, columns }: Pick<DataShape, "rows" | "columns">): number {
  const size = Math.min(rows, columns);
  return rows * columns * (0.15 * size + 3) + 0.1 * size * size * size + 20 * rows;
}
