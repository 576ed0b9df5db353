// Linear models of a sparse matrix, which is what a table with text gives them.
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
import type { Limits, SmoothLoss } from "./solvers/quasi-newton.ts";
import type { LinearWeights } from "./weights.ts";

export interface SparseWeights {
  /** Columns × outputs. */
  byColumn: DenseMatrix;
  /** What those are multiples of, if not of one. */
  unit?: number;
  intercepts: Float64Array;
}

/** Penalties on the mean loss. Without one for the intercept, there is no intercept. */
export interface Ridges {
  others: number;
  terms: number;
  intercept?: number;
}

export function fitSparse(x: TermMatrix, loss: SmoothLoss, penalties: Ridges, limits: Limits): SparseWeights {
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
  const values = new Float32Array(weights.length);
  for (let k = 0; k < outputs; k++) {
    for (let column = 0; column < columns; column++)
      values[column * outputs + k] = weights[k * columns + column];
  }
  return { byColumn: { rows: columns, columns: outputs, values }, intercepts };
}

export function toLinearWeights({ byColumn, unit = 1, intercepts }: SparseWeights): LinearWeights {
  const { rows, columns, values } = byColumn;
  const weights = new Float64Array(values.length).map(
    (_, at) => unit * values[(at % rows) * columns + Math.floor(at / rows)],
  );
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

/** How a row pays for the gap between its score and its truth, which for classes is 1 or −1. */
export interface Margin {
  /** Whether a score beyond its truth is free. */
  isHinge: boolean;
  /** So much of a gap is free. */
  epsilon: number;
  /** The gap costs its square up to here, and beyond that grows as a straight line. */
  bend: number;
}

/** The weighted mean over the rows, summed over each class against the rest. */
export function marginLoss(target: Target, { isHinge, epsilon, bend }: Margin): SmoothLoss {
  const { values, task, classes } = target;
  const outputs = outputCount(classes);
  const rowWeights = weightsOf(target);
  const unit = 1 / sum(rowWeights);
  const firstLabel = task === "binary" ? 1 : 0;
  return {
    outputs,
    evaluate(scores, slopes, curvatures) {
      let loss = 0;
      for (let row = 0, at = 0; row < values.length; row++) {
        const share = rowWeights[row] * unit;
        for (let k = 0; k < outputs; k++, at++) {
          const truth = task === "regression" ? values[row] : values[row] === k + firstLabel ? 1 : -1;
          const error = scores[at] - truth;
          const side = isHinge ? -truth : Math.sign(error);
          const gap = Math.max(0, side * error - epsilon);
          const held = Math.min(gap, bend);
          loss += share * held * (2 * gap - held);
          slopes[at] = 2 * share * side * held;
          curvatures[at] = gap > 0 ? 2 * share * (held / gap) : 0;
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
