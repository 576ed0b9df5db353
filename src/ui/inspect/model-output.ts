import type { PlanSummary } from "../../automl/result.ts";
import { quote } from "../../format/index.ts";

/** What a prediction is: the target's value, or one class's probability. */
export function outputName({ task, classes, target }: PlanSummary, label: number): string {
  return task !== "regression" ? `Probability of ${quote(classes[label])}` : `Predicted ${target}`;
}

/** The class that is shown first: the positive one of two. */
export const defaultClassIndex = ({ problem }: PlanSummary): number => Number(problem === "binary");
