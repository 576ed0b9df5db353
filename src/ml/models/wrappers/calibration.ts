import { ascendingOrder, countBelow } from "../../../math/arrays.ts";
import { clamp, log, sigmoid, softmaxInPlace, softplus } from "../../../math/elementary.ts";
import { minimizeLbfgs, type Objective } from "../../../math/lbfgs.ts";
import { dot, standardizer, sum } from "../../../math/statistics.ts";
import { bothClasses, indicator, normalizeRows, type Target, weightsOf } from "../../target.ts";
import { scoresToProbabilities } from "../scores.ts";

export const CALIBRATIONS = ["none", "sigmoid", "isotonic"] as const;

/** A monotone map from one class's score: linear to its log-odds, or piecewise linear to probabilities (`chances`). */
export type CalibrationCurve =
  { slope: number; intercept: number } | { scores: Float64Array; chances: Float64Array };

/** Platt scaling. Its smoothed labels keep the slope finite when the classes are separable. */
function fitSigmoid(scores: Float64Array, truth: Float64Array, weights: Float64Array): CalibrationCurve {
  const total = sum(weights);
  const positives = dot(truth, weights);
  const smoothed = truth.map((is) => (is ? (positives + 1) / (positives + 2) : 1 / (total - positives + 2)));
  const { center, scale } = standardizer(scores);
  const objective: Objective = (point, gradient) => {
    let loss = 0;
    gradient.fill(0);
    for (let row = 0; row < scores.length; row++) {
      const score = (scores[row] - center) / scale;
      const logOdds = point[0] * score + point[1];
      const share = weights[row] / total;
      const residual = share * (sigmoid(logOdds) - smoothed[row]);
      loss += share * (softplus(logOdds) - smoothed[row] * logOdds);
      gradient[0] += residual * score;
      gradient[1] += residual;
    }
    return loss;
  };
  const prior = log((positives + 1) / (total - positives + 1));
  const [slope, intercept] = minimizeLbfgs(objective, Float64Array.of(0, prior), {
    iterations: 100,
    tolerance: 1e-8,
  });
  // A negative slope would reverse the model's ranking because of noise.
  if (slope <= 0) return { slope: 1e-6 / scale, intercept: prior - (1e-6 * center) / scale };
  return { slope: slope / scale, intercept: intercept - (slope * center) / scale };
}

/** Isotonic regression, by the pool-adjacent-violators algorithm. */
function fitIsotonic(scores: Float64Array, truth: Float64Array, weights: Float64Array): CalibrationCurve {
  const pools: { from: number; to: number; weight: number; positives: number }[] = [];
  const order = ascendingOrder(scores);
  for (let at = 0; at < order.length; ) {
    const score = scores[order[at]];
    const pool = { from: score, to: score, weight: 0, positives: 0 };
    for (; at < order.length && scores[order[at]] === score; at++) {
      pool.weight += weights[order[at]];
      pool.positives += weights[order[at]] * truth[order[at]];
    }
    while (pools.length > 0) {
      const last = pools[pools.length - 1];
      if (!(last.positives / last.weight >= pool.positives / pool.weight)) break;
      pool.from = last.from;
      pool.weight += last.weight;
      pool.positives += last.positives;
      pools.pop();
    }
    pools.push(pool);
  }
  return {
    scores: Float64Array.from(pools.flatMap(({ from, to }) => [from, to])),
    chances: Float64Array.from(
      pools.flatMap(({ positives, weight }) => [positives / weight, positives / weight]),
    ),
  };
}

function evaluateCurve(curve: CalibrationCurve, score: number): number {
  if ("slope" in curve) return curve.slope * score + curve.intercept;
  const { scores, chances: probabilities } = curve;
  const above = clamp(countBelow(scores, score), 1, scores.length - 1);
  const span = scores[above] - scores[above - 1];
  const along = span > 0 ? clamp((score - scores[above - 1]) / span, 0, 1) : 0;
  return probabilities[above - 1] + along * (probabilities[above] - probabilities[above - 1]);
}

/**
 * Temperature scaling, with a bias for each class. One-vs-rest sigmoids would reorder the classes within a row, which
 * with many classes loses much of the model's accuracy.
 */
function fitSoftmax(scores: Float64Array, target: Target): CalibrationCurve[] {
  const { values: labels, classes } = target;
  const weights = weightsOf(target);
  const total = sum(weights);
  const { scale } = standardizer(scores);
  // Label smoothing of about one row's weight, as in Platt scaling.
  const smoothing = 1 / (total + 2);
  const probabilities = new Float64Array(classes);
  const objective: Objective = (point, gradient) => {
    // A unit normal prior keeps the offsets of rare classes small.
    const offsets = point.subarray(0, classes);
    let loss = dot(offsets, offsets) / (2 * total);
    gradient.fill(0).set(offsets.map((offset) => offset / total));
    for (let row = 0; row < labels.length; row++) {
      const share = weights[row] / total;
      const logOddsOf = (label: number): number =>
        (point[classes] * scores[row * classes + label]) / scale + offsets[label];
      for (let label = 0; label < classes; label++) probabilities[label] = logOddsOf(label);
      loss += share * softmaxInPlace(probabilities, 0, classes);
      for (let label = 0; label < classes; label++) {
        const smoothedLabel = smoothing / classes + (label === labels[row] ? 1 - smoothing : 0);
        loss -= share * smoothedLabel * logOddsOf(label);
        gradient[label] += share * (probabilities[label] - smoothedLabel);
        gradient[classes] +=
          (share * (probabilities[label] - smoothedLabel) * scores[row * classes + label]) / scale;
      }
    }
    return loss;
  };
  const point = minimizeLbfgs(objective, new Float64Array(classes + 1), { iterations: 100, tolerance: 1e-5 });
  const slope = Math.max(point[classes], 1e-6) / scale;
  return Array.from(point.subarray(0, classes), (intercept) => ({ slope, intercept }));
}

/** A curve for the positive class, or for each of more than two. `scores` has one for every row and class. */
export function fitCurves(
  method: "sigmoid" | "isotonic",
  scores: Float64Array,
  target: Target,
): CalibrationCurve[] {
  const { values, task, classes } = target;
  if (method === "sigmoid" && task === "multiclass") return fitSoftmax(scores, target);
  const labels = task === "binary" ? [1] : Array.from({ length: classes }, (_, label) => label);
  const fit = method === "sigmoid" ? fitSigmoid : fitIsotonic;
  return labels.map((label) => {
    const own = values.map((_, row) => scores[row * classes + label]);
    return fit(own, indicator(values, label), weightsOf(target));
  });
}

export function calibrate(curves: readonly CalibrationCurve[], scores: Float64Array): Float64Array {
  const width = curves.length;
  const outputs =
    width === 1
      ? scores.filter((_, at) => at % 2 === 1).map((score) => evaluateCurve(curves[0], score))
      : scores.map((score, at) => evaluateCurve(curves[at % width], score));
  if ("slope" in curves[0]) return scoresToProbabilities(outputs, width);
  return width === 1 ? bothClasses(outputs) : normalizeRows(outputs, width);
}
