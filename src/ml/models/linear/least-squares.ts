import { solveSymmetric } from "../../../math/cholesky.ts";
import type { DenseMatrix } from "../../../math/matrix.ts";
import { dot, mean } from "../../../math/statistics.ts";
import { concatenate, ones, splitEvenly } from "../../../math/vectors.ts";
import type { DataShape } from "../model.ts";
import { outputCount } from "../scores.ts";
import { withDesignMatrix } from "./solvers/design-matrix.ts";
import { centeredRowProducts, equationsCost } from "./solvers/normal-equations.ts";
import type { LinearWeights } from "./weights.ts";

const times = (a: Float64Array, b: Float64Array): Float64Array => a.map((value, at) => value * b[at]);

/** Minimises weighted squared error plus `alpha` times the squared weights, for each output. */
export function solveRidge(
  matrix: DenseMatrix,
  outputs: Float64Array[],
  rowWeights: Float64Array,
  alpha: number,
  hasIntercept: boolean,
): LinearWeights {
  return withDesignMatrix(matrix, hasIntercept, (design) => {
    const center = design.centerUnder(rowWeights);
    const means = outputs.map((output) => (hasIntercept ? mean(output, rowWeights) : 0));
    const residuals = outputs.map((output, k) => output.map((value) => value - means[k]));
    let weights: Float64Array;
    if (design.isWide) {
      // With more columns than rows, the same solution comes from an equation for each row.
      const roots = rowWeights.map(Math.sqrt);
      const products = centeredRowProducts(design, rowWeights, ones(design.columns));
      const rhs = concatenate(residuals.map((residual) => times(residual, roots)));
      const duals = splitEvenly(solveSymmetric(products, design.rows, alpha, rhs), outputs.length);
      weights = concatenate(duals.map((dual) => design.combineCentered(center, times(dual, roots))));
    } else {
      const rightSides = residuals.map((each) => design.combineCentered(center, times(each, rowWeights)));
      const gram = design.x.gram(center, rowWeights);
      weights = solveSymmetric(gram, design.columns, alpha, concatenate(rightSides));
    }
    const intercepts = splitEvenly(weights, outputs.length).map((own, k) => means[k] - dot(own, center));
    return { weights, intercepts: Float64Array.from(intercepts) };
  });
}

export function leastSquaresCost(shape: DataShape): number {
  return equationsCost(shape) + shape.rows * (3 * shape.columns + 100) * outputCount(shape.classes);
}
