import { descendingOrder } from "../../../math/arrays.ts";
import { correlation, isConstant, variance } from "../../../math/statistics.ts";
import type { Target } from "../../target.ts";
import type { Feature } from "../feature.ts";
import { betweenClassSquares } from "../univariate-scores.ts";
import { defineStep } from "./step.ts";

/** The share of variance that feature and target have in common, which ranks features as the F test does. */
function sharedVariance({ values }: Feature, target: Target): number {
  if (isConstant(values)) return -1;
  if (target.task === "regression") return (correlation(values, target.values) || 0) ** 2;
  return betweenClassSquares(values, target) / values.length / variance(values);
}

export const selectBest = defineStep<Int32Array, number>({
  name: "select",
  about: "Keeps the k features most related to the target, by the F test.",
  fit: (features, target, count) =>
    descendingOrder(features.map((feature) => sharedVariance(feature, target)))
      .slice(0, count)
      .sort(),
  apply: (selected, features) => Array.from(selected, (at) => features[at]),
});
