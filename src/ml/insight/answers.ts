import { labelAt, type Predictions, type Target } from "../target.ts";

/** One figure for each predicted row: the number, the positive class's probability, or the class. */
export function answersOf(predictions: Predictions): Target {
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
