import { quote } from "../format/index.ts";
import { parseCustomMetric } from "../ml/metrics/custom-name.ts";

/** With two classes these score the positive one alone, and swapping the classes changes them. */
const OF_POSITIVE_CLASS = new Set(["precision", "recall", "f1", "average_precision"]);

/** A metric's label, with the class if it scores only one: F1 for "yes". */
export function labelWithClass(
  { name, label }: { name: string; label: string },
  classes: readonly string[],
): string {
  const isOneSided = OF_POSITIVE_CLASS.has(name) || parseCustomMetric(name) !== undefined;
  // Not `taskOf`: the first screen imports this file, and that one would bring the kernels with it.
  return classes.length === 2 && isOneSided ? `${label} for ${quote(classes[1])}` : label;
}
