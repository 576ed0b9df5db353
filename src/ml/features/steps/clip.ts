import { sortedPresent } from "../../../math/arrays.ts";
import { clamp } from "../../../math/elementary.ts";
import { mapValues } from "../feature.ts";
import { type ClipLimits, openLinearTails } from "./linear-tails.ts";
import { defineStep } from "./step.ts";

/** Half the 1st-to-99th percentile range beyond each end. Quartiles would flatten a column of mostly zeros. */
function limitsOf(sorted: Float64Array): ClipLimits {
  const tail = sorted.length < 20 ? 0 : Math.ceil(sorted.length / 100);
  const [low, high] = [sorted[tail], sorted[sorted.length - 1 - tail]];
  if (low === high) return [sorted[0], sorted[sorted.length - 1]];
  return [low - (high - low) / 2, high + (high - low) / 2];
}

/** Winsorising. With the option "linear", a feature that is linear in the target keeps its tails. */
export const clip = defineStep<(ClipLimits | null)[], true | "linear">({
  name: "clip",
  about: "Pulls far outliers in, so that one wild value cannot steer a fit or a prediction.",
  fit(features, target, option) {
    const limits = features.map(({ role, values }) => {
      const sorted = role === "number" ? sortedPresent(values) : undefined;
      return sorted?.length ? limitsOf(sorted) : null;
    });
    return option === "linear" ? openLinearTails(features, limits, target.values) : limits;
  },
  apply: (limits, features) =>
    features.map((feature, at) => {
      const range = limits[at];
      return range ? mapValues(feature, (value) => clamp(value, range[0], range[1])) : feature;
    }),
});
