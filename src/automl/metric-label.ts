import { quote } from "../format/text.ts";
import { parseCustomMetric } from "../ml/metrics/custom-name.ts";

/** With two classes these score the positive one alone, and swapping the classes changes them. */
const OF_POSITIVE_CLASS = new Set(["precision", "recall", "f1", "average_precision"]);

/** The class that a metric's score is about, if it is about one. */
export function scoredClass(metric: string, classes: readonly string[]): string | undefined {
  const isOneSided = OF_POSITIVE_CLASS.has(metric) || parseCustomMetric(metric) !== undefined;
  // Not `taskOf`: the first screen imports this file, and that one would bring the kernels with it.
  return classes.length === 2 && isOneSided ? classes[1] : undefined;
}

/** Such as: F1 for "yes". */
export function labelWithClass(
  { name, label }: { name: string; label: string },
  classes: readonly string[],
): string {
  const scored = scoredClass(name, classes);
  return scored === undefined ? label : `${label} for ${quote(scored)}`;
}
