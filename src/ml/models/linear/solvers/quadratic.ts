import type { DenseMatrix } from "../../../../math/matrix.ts";
import { dot, mean, sum } from "../../../../math/statistics.ts";
import type { LinearWeights } from "../weights.ts";
import { type Design, withDesign } from "./design.ts";
import { addScaled, joined, ones } from "./vectors.ts";

/** Follows weights that start at zero and change one at a time. */
export interface Tracker {
  /** The column's product with the residual. */
  pull(column: number): number;
  move(column: number, change: number): void;
}

/** Products of centred columns. Sums over the rows, not means. */
interface Products {
  entry(a: number, b: number): number;
  /** The Gram matrix times a vector. */
  times(weights: Float64Array): Float64Array;
  track(): Tracker;
}

/** The squared error of a linear fit, which is all that the sparse solvers need to know of the rows. */
export interface Quadratic extends Products {
  design: Design;
  /** Each column's product with the target. */
  moments: Float64Array;
  /** The squared error when every weight is zero. */
  squares: number;
  /** Adds the intercept to each set of weights, and makes each an output of one model. */
  complete(fits: readonly Float64Array[]): LinearWeights;
}

function centeredProducts({ x, center, spreads }: Design, amounts: Float64Array): Float64Array {
  const products = x.combineRows(amounts);
  const total = sum(amounts);
  for (let at = 0; at < products.length; at++) {
    products[at] = spreads[at] > 0 ? products[at] - total * center[at] : 0;
  }
  return products;
}

function linesOf(flat: Float64Array, count: number): Float64Array[] {
  const length = flat.length / count;
  return Array.from({ length: count }, (_, line) => flat.subarray(line * length, (line + 1) * length));
}

function fromGram({ x, center, rows, columns }: Design, moments: Float64Array): Products {
  const gram = linesOf(x.gram(center, ones(rows)), columns);
  return {
    entry: (a, b) => gram[a][b],
    times(weights) {
      const product = new Float64Array(columns);
      for (let at = 0; at < columns; at++) if (weights[at] !== 0) addScaled(product, gram[at], weights[at]);
      return product;
    },
    track() {
      const pulls = moments.slice();
      return {
        pull: (column) => pulls[column],
        move: (column, change) => addScaled(pulls, gram[column], -change),
      };
    },
  };
}

/** For wide tables, whose Gram matrix would be larger than they are. */
function fromColumns(design: Design, centered: Float64Array): Products {
  const lines = linesOf(new Float64Array(design.transposed.values), design.columns);
  const constant = ones(design.rows);
  for (const [column, line] of lines.entries()) addScaled(line, constant, -design.center[column]);
  return {
    entry: (a, b) => dot(lines[a], lines[b]),
    times(weights) {
      const fitted = new Float64Array(design.rows);
      for (let at = 0; at < lines.length; at++)
        if (weights[at] !== 0) addScaled(fitted, lines[at], weights[at]);
      return centeredProducts(design, fitted);
    },
    track() {
      const residual = centered.slice();
      return {
        pull: (column) => dot(lines[column], residual),
        move: (column, change) => addScaled(residual, lines[column], -change),
      };
    },
  };
}

export function withQuadratic<Result>(
  matrix: DenseMatrix,
  values: Float64Array,
  hasIntercept: boolean,
  work: (quadratic: Quadratic) => Result,
): Result {
  return withDesign(matrix, hasIntercept, (design) => {
    const middle = hasIntercept ? mean(values) : 0;
    const centered = values.map((value) => value - middle);
    const moments = centeredProducts(design, centered);
    return work({
      ...(design.isWide ? fromColumns(design, centered) : fromGram(design, moments)),
      design,
      moments,
      squares: dot(centered, centered),
      complete: (fits) => ({
        weights: joined(fits),
        intercepts: Float64Array.from(fits, (weights) => middle - dot(weights, design.center)),
      }),
    });
  });
}
