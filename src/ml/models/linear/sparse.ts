// Linear models of a sparse matrix, which is what a table with text gives them.
import { transpose } from "../../../math/arrays.ts";
import type { DenseMatrix } from "../../../math/matrix.ts";
import {
  joinSparseColumns,
  type SparseMatrix,
  sparseFromDense,
  sparseTimesDense,
} from "../../../math/sparse.ts";
import { sum } from "../../../math/statistics.ts";
import type { TermMatrix } from "../../features/text/terms.ts";
import { type Target, weightsOf } from "../../target.ts";
import type { SparseShape } from "../model.ts";
import { outputCount } from "../scores.ts";
import { minimizeSparse } from "./solvers/conjugate-gradients.ts";
import type { SmoothLoss, StoppingRule } from "./solvers/quasi-newton.ts";
import type { LinearWeights } from "./weights.ts";

export interface SparseWeights {
  /** Columns × outputs. */
  byColumn: DenseMatrix;
  /** A factor on those weights; 1 if absent. */
  unit?: number;
  intercepts: Float64Array;
}

/** Penalties on the mean loss. Without one for the intercept, there is no intercept. */
interface SparsePenalties {
  others: number;
  terms: number;
  intercept?: number;
}

export function fitSparse(
  x: TermMatrix,
  loss: SmoothLoss,
  penalties: SparsePenalties,
  limits: StoppingRule,
): SparseWeights {
  const { rows, columns, firstTerm } = x;
  const { others, terms, intercept } = penalties;
  const constant = { rows, columns: 1, values: new Float32Array(rows).fill(Number(intercept !== undefined)) };
  const ridges = new Float64Array(columns + 1)
    .fill(others)
    .fill(terms, firstTerm)
    .fill(intercept ?? 0, columns);
  const { values } = minimizeSparse(joinSparseColumns([x, sparseFromDense(constant)]), loss, ridges, limits);
  const { outputs } = loss;
  return {
    byColumn: { rows: columns, columns: outputs, values: values.slice(0, -outputs) },
    intercepts: new Float64Array(values.subarray(-outputs)),
  };
}

export function toSparseWeights({ weights, intercepts }: LinearWeights): SparseWeights {
  const [outputs, columns] = [intercepts.length, weights.length / intercepts.length];
  const values = transpose(new Float32Array(weights), outputs, columns);
  return { byColumn: { rows: columns, columns: outputs, values }, intercepts };
}

export function toLinearWeights({ byColumn, unit = 1, intercepts }: SparseWeights): LinearWeights {
  const { rows, columns, values } = byColumn;
  const weights = transpose(new Float64Array(values), rows, columns).map((weight) => unit * weight);
  return { weights, intercepts };
}

export function predictSparse(
  { byColumn, unit = 1, intercepts }: SparseWeights,
  x: SparseMatrix,
): Float64Array {
  const scores = new Float64Array(sparseTimesDense(x, byColumn).values);
  for (let start = 0; start < scores.length; start += intercepts.length) {
    for (let k = 0; k < intercepts.length; k++) scores[start + k] = unit * scores[start + k] + intercepts[k];
  }
  return scores;
}

/** One loss of score and target (±1 for classes) that covers squared error, hinge and epsilon-insensitive losses. */
interface MarginLossOptions {
  /** Whether a score beyond its target costs nothing. */
  isHinge: boolean;
  /** Errors up to this size cost nothing. */
  epsilon: number;
  /** The loss is quadratic up to here and linear beyond, as Huber's is. */
  huberDelta: number;
}

/** The weighted mean over the rows, summed over each class against the rest. */
export function marginLoss(target: Target, { isHinge, epsilon, huberDelta }: MarginLossOptions): SmoothLoss {
  const { values, task, classes } = target;
  const outputs = outputCount(classes);
  const rowWeights = weightsOf(target);
  const unit = 1 / sum(rowWeights);
  const firstLabel = task === "binary" ? 1 : 0;
  return {
    outputs,
    evaluate(scores, derivatives, curvatures) {
      let loss = 0;
      for (let row = 0, at = 0; row < values.length; row++) {
        const share = rowWeights[row] * unit;
        for (let k = 0; k < outputs; k++, at++) {
          const y = task === "regression" ? values[row] : values[row] === k + firstLabel ? 1 : -1;
          const error = scores[at] - y;
          const side = isHinge ? -y : Math.sign(error);
          const violation = Math.max(0, side * error - epsilon);
          const clipped = Math.min(violation, huberDelta);
          loss += share * clipped * (2 * violation - clipped);
          derivatives[at] = 2 * share * side * clipped;
          curvatures[at] = violation > 0 ? 2 * share * (clipped / violation) : 0;
        }
      }
      return loss;
    },
  };
}

/** Nanoseconds for a fit of about this many steps. */
export function sparseCost({ rows, columns, classes, terms }: SparseShape, steps: number): number {
  const outputs = outputCount(classes);
  const entries = rows * (columns + terms.perRow);
  const step = entries * (3 + 0.3 * outputs) + outputs * (6 * (columns + terms.total) + 40 * rows);
  return 30 * entries + steps * step;
}
