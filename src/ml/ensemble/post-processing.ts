// Post-processing of predictions: a classifier's calibration and decision threshold, or a regressor's bounds.
import { indexOfMax, sortedPresent } from "../../math/arrays.ts";
import { quantile } from "../../math/statistics.ts";
import { type Metric, merit } from "../metrics/metric.ts";
import { scoresOf } from "../models/estimator.ts";
import { type CalibrationCurve, calibrate, fitCurves } from "../models/wrappers/calibration.ts";
import { classProbabilities, type Predictions } from "../target.ts";
import { type Bounds, withinBounds } from "../target-bounds.ts";

export interface PostProcessing {
  curves?: CalibrationCurve[];
  /** The positive class is predicted above this probability. */
  threshold?: number;
  bounds?: Bounds;
}

const THRESHOLD_CANDIDATES = 80;

export function fitCalibration(
  { task, values, classes }: Predictions,
  truth: Float64Array,
): CalibrationCurve[] {
  return fitCurves("sigmoid", scoresOf({ task, values, classes }), { task, values: truth, classes });
}

/** Tunes the decision threshold over 0.5 and quantiles of the probabilities. 0.5 wins a tie. */
export function fitThreshold(predictions: Predictions, truth: Float64Array, metric: Metric): number {
  const sorted = sortedPresent(classProbabilities(predictions, 1));
  // Smoothstep puts more candidates near both ends, where the threshold for a rare class lies.
  const shares = Array.from(
    { length: THRESHOLD_CANDIDATES },
    (_, at) => (at + 0.5) / THRESHOLD_CANDIDATES,
  ).map((even) => even * even * (3 - 2 * even));
  const candidates = [0.5, ...shares.map((share) => Number(quantile(sorted, share).toPrecision(4)))];
  const merits = candidates.map((threshold) =>
    merit(metric, metric.score({ truth, predictions: { ...predictions, threshold }, features: 0 })),
  );
  return candidates[indexOfMax(merits.map((each) => (Number.isNaN(each) ? -Infinity : each)))];
}

export function applyPostProcessing(
  { curves, threshold, bounds }: PostProcessing,
  predictions: Predictions,
): Predictions {
  const { task, values, classes } = predictions;
  if (bounds) return { task, classes, values: withinBounds(values, bounds) };
  return {
    ...predictions,
    values: curves ? calibrate(curves, scoresOf({ task, values, classes })) : values,
    threshold,
  };
}
