import {
  classProbabilities,
  type Predictions,
  predictedLabels,
  regressionTarget,
  type Target,
} from "../target.ts";

/** One value per row: the number, the positive class's probability, or (for multiclass) the class. */
export function pointPredictions(predictions: Predictions): Target {
  const { task, classes, values } = predictions;
  if (task === "regression") return { task, classes, values };
  if (task === "binary") return regressionTarget(classProbabilities(predictions, 1));
  return { task, classes, values: predictedLabels(predictions) };
}
