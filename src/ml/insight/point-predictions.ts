import { labelAt, type Predictions, type Target } from "../target.ts";

/** One value per row: the number, the positive class's probability, or (for multiclass) the class. */
export function pointPredictions(predictions: Predictions): Target {
  const { task, classes, values } = predictions;
  if (task === "regression") return { task, classes, values };
  if (task === "binary")
    return { task: "regression", classes: 0, values: values.filter((_, at) => at % 2 === 1) };
  return {
    task,
    classes,
    values: new Float64Array(values.length / classes).map((_, row) => labelAt(predictions, row)),
  };
}
