import { sequence, take } from "../math/arrays.ts";
import { Random } from "../math/random.ts";
import { concatenate } from "../math/vectors.ts";
import { type ConformalResiduals, fitResiduals } from "../ml/insight/reliability/conformal.ts";
import { predictionsIn, type SelectedModel } from "./model-spec.ts";
import type { RunPlan } from "./plan/index.ts";
import { MAX_POOLED_ROWS } from "./schedule/row-limits.ts";

/** The out-of-fold errors from which conformal prediction intervals are made. null for classification. */
export function residualsOf(
  { results }: SelectedModel,
  { folds, rows, summary, config }: RunPlan,
): ConformalResiduals | null {
  if (summary.task !== "regression") return null;
  const tested = new Int32Array(concatenate(folds.map(({ test }) => new Float64Array(test))));
  const predicted = concatenate(results.map((result) => predictionsIn(result).values));
  const indices = new Random(0).sample(sequence(tested.length), MAX_POOLED_ROWS);
  const sample = take(tested, indices);
  const residuals = fitResiduals(take(predicted, indices), take(rows.target.values, sample), sample);
  return config.boundPredictions === false ? { ...residuals, neverNegative: false } : residuals;
}
