import type { DenseMatrix } from "../../../../math/matrix.ts";
import { dot, mean } from "../../../../math/statistics.ts";
import { concatenate, ones } from "../../../../math/vectors.ts";
import type { LinearWeights } from "../weights.ts";
import { withDesign } from "./design-matrix.ts";
import { columnProducts, type Products } from "./gram-operator.ts";

/** The squared error of a linear fit, which is all that the sparse regressions need to know of the rows. */
export interface Quadratic extends Products {
  rows: number;
  /** The most columns that can be linearly independent. */
  mostColumns: number;
  /** Each centred column's product with the target. */
  moments: Float64Array;
  /** The squared error when every weight is zero. */
  squares: number;
  /** Adds the intercept to each set of weights, and makes each an output of one model. */
  complete(fits: readonly Float64Array[]): LinearWeights;
}

export function withQuadratic<Result>(
  matrix: DenseMatrix,
  values: Float64Array,
  hasIntercept: boolean,
  work: (quadratic: Quadratic) => Result,
): Result {
  return withDesign(matrix, hasIntercept, (design) => {
    const { rows, columns, center } = design;
    const middle = hasIntercept ? mean(values) : 0;
    const centered = values.map((value) => value - middle);
    return work({
      ...columnProducts(design, ones(rows), center),
      rows,
      mostColumns: Math.min(columns, rows - Number(hasIntercept)),
      moments: design.combineCentered(center, centered),
      squares: dot(centered, centered),
      complete: (fits) => ({
        weights: concatenate(fits),
        intercepts: Float64Array.from(fits, (weights) => middle - dot(weights, center)),
      }),
    });
  });
}
