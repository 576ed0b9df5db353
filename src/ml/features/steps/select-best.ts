import { ascendingOrder, tally } from "../../../math/arrays.ts";
import { correlation, isConstant, mean, variance } from "../../../math/statistics.ts";
import type { Target } from "../../target.ts";
import type { Feature } from "../feature.ts";
import { defineStep } from "./step.ts";

/** The share of variance that feature and target have in common, which ranks features as the F test does. */
function sharedVariance({ values }: Feature, target: Target): number {
  if (isConstant(values)) return -1;
  if (target.task === "regression") return (correlation(values, target.values) || 0) ** 2;
  const counts = tally(target.values, target.classes);
  const center = mean(values);
  const between = tally(target.values, target.classes, values).reduce(
    (total, sum, label) =>
      counts[label] > 0 ? total + counts[label] * (sum / counts[label] - center) ** 2 : total,
    0,
  );
  return between / values.length / variance(values);
}

export const selectBest = defineStep<Int32Array, number>({
  name: "select",
  about: "Keeps the k features most related to the target, by the F test.",
  fit: (features, target, count) =>
    ascendingOrder(features.map((feature) => -sharedVariance(feature, target)))
      .slice(0, count)
      .sort(),
  apply: (selected, features) => Array.from(selected, (at) => features[at]),
});
