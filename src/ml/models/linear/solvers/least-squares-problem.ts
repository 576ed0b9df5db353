import type { DenseMatrix } from "../../../../math/matrix.ts";
import { dot, mean } from "../../../../math/statistics.ts";
import { concatenate, ones } from "../../../../math/vectors.ts";
import type { LinearWeights } from "../weights.ts";
import { withDesignMatrix } from "./design-matrix.ts";
import { type GramOperator, gramOperator } from "./gram-operator.ts";

/** The sufficient statistics of a least-squares fit, which are all that Lasso, Lars and matching pursuit need. */
export interface LeastSquaresProblem extends GramOperator {
  rows: number;
  /** The most columns that can be linearly independent. */
  maxRank: number;
  /** Each centred column's product with the target. */
  moments: Float64Array;
  /** The squared error when every weight is zero. */
  squares: number;
  /** Adds the intercept to each set of weights, and makes each an output of one model. */
  withIntercepts(fits: readonly Float64Array[]): LinearWeights;
}

export function withLeastSquares<Result>(
  matrix: DenseMatrix,
  values: Float64Array,
  hasIntercept: boolean,
  work: (problem: LeastSquaresProblem) => Result,
): Result {
  return withDesignMatrix(matrix, hasIntercept, (design) => {
    const { rows, columns, center } = design;
    const targetMean = hasIntercept ? mean(values) : 0;
    const centered = values.map((value) => value - targetMean);
    return work({
      ...gramOperator(design, ones(rows), center),
      rows,
      maxRank: Math.min(columns, rows - Number(hasIntercept)),
      moments: design.combineCentered(center, centered),
      squares: dot(centered, centered),
      withIntercepts: (fits) => ({
        weights: concatenate(fits),
        intercepts: Float64Array.from(fits, (weights) => targetMean - dot(weights, center)),
      }),
    });
  });
}
