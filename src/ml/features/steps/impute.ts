import { sortedPresent } from "../../../math/arrays.ts";
import { mean, quantile } from "../../../math/statistics.ts";
import { type Feature, mapValues } from "../feature.ts";
import { defineStep } from "./step.ts";

function mostFrequent(sorted: Float64Array): number {
  let best = sorted[0];
  let longest = 0;
  for (let start = 0, end = 0; start < sorted.length; start = end) {
    while (end < sorted.length && sorted[end] === sorted[start]) end++;
    if (end - start > longest) [best, longest] = [sorted[start], end - start];
  }
  return best;
}

const FILLERS = {
  median: (sorted: Float64Array): number => quantile(sorted, 0.5),
  mean: (sorted: Float64Array): number => mean(sorted),
  most_frequent: mostFrequent,
};

export const hasMissingValues = ({ values }: Feature): boolean =>
  values instanceof Float64Array && values.includes(Number.NaN);

export const impute = defineStep<number[], keyof typeof FILLERS>({
  name: "impute",
  about: "Fills each gap with a typical value of its column.",
  fit: (features, _target, strategy) =>
    features.map(({ role, values }) => {
      if (role === "flag" || role === "component") return 0;
      const sorted = sortedPresent(values);
      return sorted.length > 0 ? FILLERS[strategy](sorted) : 0;
    }),
  apply: (fills, features) =>
    features.map((feature, at) =>
      hasMissingValues(feature)
        ? mapValues(feature, (value) => (Number.isNaN(value) ? fills[at] : value))
        : feature,
    ),
});
