import { type ClassCurves, classCurves, confusionMatrix } from "../../ml/insight/curves.ts";
import { type ResidualSummary, summariseResiduals } from "../../ml/insight/residuals.ts";
import { type InspectedModel, pauseFor } from "./inspected-model.ts";
import { outOfFoldRowsOf } from "./out-of-fold-rows.ts";

export interface ModelPerformance {
  /** The rows that the figures come from, and the tested rows of which they may be a sample. */
  rows: number;
  testedRows: number;
  /** The probability above which the positive class is predicted, where that was tuned. */
  threshold: number | null;
  /** By actual class and then by predicted class; null for a number. */
  confusion: number[][] | null;
  /** The positive class's, or each class's against the rest. */
  curves: ClassCurves[];
  residuals: ResidualSummary | null;
}

export async function performanceOf(
  inspected: InspectedModel,
  signal: AbortSignal,
): Promise<ModelPerformance> {
  const pause = pauseFor(signal);
  const { truth, predictions, total } = await outOfFoldRowsOf(inspected);
  const { task, classes, values, threshold = null } = predictions;
  const curves: ClassCurves[] = [];
  for (let label = task === "binary" ? 1 : 0; label < classes; label++) {
    await pause();
    curves.push(classCurves(truth, predictions, label));
  }
  return {
    rows: truth.length,
    testedRows: total,
    threshold,
    confusion: task === "regression" ? null : confusionMatrix(truth, predictions),
    curves,
    residuals:
      task === "regression" ? summariseResiduals(truth, values, inspected.random("residuals").word()) : null,
  };
}
