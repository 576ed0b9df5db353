import { withArena } from "../../../math/kernels/arena.ts";
import { type DenseMatrix, ResidentMatrix } from "../../../math/matrix.ts";
import { bool } from "../../search/params.ts";
import { indicator, type Target } from "../../target.ts";
import { scoresToProbabilities } from "../scores.ts";

/** What every linear model learns: for each output, a weight a column and an intercept. */
export interface LinearWeights {
  /** One output's weights after another's. */
  weights: Float64Array;
  intercepts: Float64Array;
}

export const fitIntercept = bool({ default: true, about: "Whether to learn a constant term." });

export function linearScores({ weights, intercepts }: LinearWeights, x: ResidentMatrix): Float64Array {
  const outputs = intercepts.length;
  const scores = x.dotRows(weights, outputs);
  for (let start = 0; start < scores.length; start += outputs) {
    for (let k = 0; k < outputs; k++) scores[start + k] += intercepts[k];
  }
  return scores;
}

export function predictLinear(state: LinearWeights, x: DenseMatrix): Float64Array {
  return withArena((arena) => linearScores(state, new ResidentMatrix(arena, x)));
}

export const predictLogistic = (state: LinearWeights, x: DenseMatrix): Float64Array =>
  scoresToProbabilities(predictLinear(state, x), state.intercepts.length);

/** The outputs to regress on: the values themselves, or ±1 for the positive class or for each class. */
export function signedOutputs({ values, task, classes }: Target): Float64Array[] {
  if (task === "regression") return [values];
  const labels = task === "binary" ? [1] : Array.from({ length: classes }, (_, label) => label);
  return labels.map((label) => indicator(values, label).map((is) => 2 * is - 1));
}
