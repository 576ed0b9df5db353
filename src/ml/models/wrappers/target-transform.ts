import { sortedPresent } from "../../../math/arrays.ts";
import { clamp, expm1, log1p } from "../../../math/elementary.ts";
import { quantile, standardizer } from "../../../math/statistics.ts";
import { quantileRank, quantilesOf } from "../../features/steps/scale.ts";

export const TARGET_TRANSFORMS = ["none", "standard", "log", "quantile"] as const;

export type TargetTransform =
  | { kind: "standard"; center: number; scale: number }
  | { kind: "log"; low: number; high: number }
  | { kind: "quantile"; quantiles: Float64Array };

/** log(1 + y), mirrored for negative values. */
const signedLog = (value: number): number => Math.sign(value) * log1p(Math.abs(value));
/** An exponential magnifies extrapolation, so predictions may pass the training range by this much in the log. */
const LOG_MARGIN = 2;

export function fitTargetTransform(
  kind: (typeof TARGET_TRANSFORMS)[number],
  values: Float64Array,
): TargetTransform | undefined {
  if (kind === "standard") return { kind, ...standardizer(values) };
  if (kind === "quantile") return { kind, quantiles: quantilesOf(values) };
  if (kind === "none") return undefined;
  const sorted = sortedPresent(values);
  return {
    kind,
    low: signedLog(sorted[0]) - LOG_MARGIN,
    high: signedLog(sorted[sorted.length - 1]) + LOG_MARGIN,
  };
}

export function transformTarget(transform: TargetTransform, values: Float64Array): Float64Array {
  if (transform.kind === "standard")
    return values.map((value) => (value - transform.center) / transform.scale);
  return values.map(
    transform.kind === "log" ? signedLog : (value) => quantileRank(transform.quantiles, value),
  );
}

export function restoreTarget(transform: TargetTransform, values: Float64Array): Float64Array {
  if (transform.kind === "standard") return values.map((value) => transform.center + value * transform.scale);
  if (transform.kind === "quantile")
    return values.map((value) => quantile(transform.quantiles, clamp(value, 0, 1)));
  return values
    .map((value) => clamp(value, transform.low, transform.high))
    .map((value) => Math.sign(value) * expm1(Math.abs(value)));
}
