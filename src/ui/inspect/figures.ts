import type { Plan } from "../../automl/result.ts";
import { quote } from "../../format/text.ts";

/** What a prediction is: the target's value, or one class's probability. */
export function outputName({ classes, target }: Plan, label: number): string {
  return classes.length > 0 ? `Probability of ${quote(classes[label])}` : `Predicted ${target}`;
}

/** The class that is shown first: the positive one of two. */
export const firstLabel = ({ classes }: Plan): number => Number(classes.length === 2);
