import { labelAt, type Predictions, type Target } from "../target.ts";

/** One figure for each predicted row: the number, the positive class's probability, or the class. */
export function answersOf(predictions: Predictions): Target {
  const { classes, values } = predictions;
  if (classes === 0) return { classes, values };
  if (classes === 2) return { classes: 0, values: values.filter((_, at) => at % 2 === 1) };
  return {
    classes,
    values: new Float64Array(values.length / classes).map((_, row) => labelAt(predictions, row)),
  };
}
