import { countBelow, sortedPresent } from "../../../math/arrays.ts";
import { quantile, standardizer } from "../../../math/statistics.ts";
import { type Feature, mapValues } from "../feature.ts";
import { defineStep } from "./step.ts";

type Scaler = { center: number; scale: number } | { quantiles: Float64Array };

const MAX_QUANTILES = 1000;

export function quantilesOf(values: ArrayLike<number>): Float64Array {
  const sorted = sortedPresent(values);
  const count = Math.max(2, Math.min(MAX_QUANTILES, sorted.length));
  return Float64Array.from({ length: count }, (_, at) => quantile(sorted, at / (count - 1)));
}

/** From 0 to 1: where a value falls among the quantiles. A repeated value takes the middle of its run. */
export function quantileRank(quantiles: Float64Array, value: number): number {
  const last = quantiles.length - 1;
  if (value <= quantiles[0]) return 0;
  if (value >= quantiles[last]) return 1;
  const above = countBelow(quantiles, value);
  if (quantiles[above] > value) {
    return (above - (quantiles[above] - value) / (quantiles[above] - quantiles[above - 1])) / last;
  }
  return (above + quantiles.lastIndexOf(value)) / 2 / last;
}

function betweenQuantiles(values: Feature["values"], center: number, low: number, high: number): Scaler {
  const sorted = sortedPresent(values);
  return {
    center: quantile(sorted, center),
    scale: quantile(sorted, high) - quantile(sorted, low) || standardizer(sorted).scale,
  };
}

const SCALERS = {
  standard: standardizer,
  minmax: (values: Feature["values"]): Scaler => betweenQuantiles(values, 0, 0, 1),
  robust: (values: Feature["values"]): Scaler => betweenQuantiles(values, 0.5, 0.25, 0.75),
  quantile: (values: Feature["values"]): Scaler => ({ quantiles: quantilesOf(values) }),
};

export const scale = defineStep<(Scaler | null)[], keyof typeof SCALERS>({
  name: "scale",
  about: "Brings numbers to a common size, so that their units do not matter.",
  fit: (features, _target, method) =>
    features.map(({ role, values }) => (role === "number" ? SCALERS[method](values) : null)),
  apply: (scalers, features) =>
    features.map((feature, at) => {
      const scaler = scalers[at];
      if (!scaler) return feature;
      if ("quantiles" in scaler) return mapValues(feature, (value) => quantileRank(scaler.quantiles, value));
      return mapValues(feature, (value) => (value - scaler.center) / scaler.scale);
    }),
});
