import { ascendingOrder, countBelow } from "../../../math/arrays.ts";
import { clamp, log, sigmoid, softmaxInPlace, softplus } from "../../../math/elementary.ts";
import { minimizeLbfgs, type Objective } from "../../../math/lbfgs.ts";
import { dot, standardizer, sum } from "../../../math/statistics.ts";
import { bothClasses, indicator, normalizeRows, type Target, weightsOf } from "../../target.ts";
import { scoresToProbabilities } from "../scores.ts";

export const CALIBRATIONS = ["none", "sigmoid", "isotonic"] as const;

/** A rising curve from one class's score: a line to its log-odds, or joined points to its probability. */
export type CalibrationCurve =
  { slope: number; intercept: number } | { scores: Float64Array; chances: Float64Array };

/** Platt's method. Its targets stop short of 0 and 1, so that separable classes give a finite slope. */
function fitSigmoid(scores: Float64Array, truth: Float64Array, weights: Float64Array): CalibrationCurve {
  const total = sum(weights);
  const positives = dot(truth, weights);
  const goals = truth.map((is) => (is ? (positives + 1) / (positives + 2) : 1 / (total - positives + 2)));
  const { center, scale } = standardizer(scores);
  const objective: Objective = (point, gradient) => {
    let loss = 0;
    gradient.fill(0);
    for (let row = 0; row < scores.length; row++) {
      const score = (scores[row] - center) / scale;
      const logOdds = point[0] * score + point[1];
      const share = weights[row] / total;
      const excess = share * (sigmoid(logOdds) - goals[row]);
      loss += share * (softplus(logOdds) - goals[row] * logOdds);
      gradient[0] += excess * score;
      gradient[1] += excess;
    }
    return loss;
  };
  const prior = log((positives + 1) / (total - positives + 1));
  const [slope, intercept] = minimizeLbfgs(objective, Float64Array.of(0, prior), {
    iterations: 100,
    tolerance: 1e-8,
  });
  // A falling curve would turn the model's own ranking over on the strength of noise.
  if (slope <= 0) return { slope: 1e-6 / scale, intercept: prior - (1e-6 * center) / scale };
  return { slope: slope / scale, intercept: intercept - (slope * center) / scale };
}

/** Pools neighbouring scores until their shares of positives only rise. */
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
    for (
      let last = pools.at(-1);
      last && last.positives / last.weight >= pool.positives / pool.weight;
      last = pools.at(-1)
    ) {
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

function follow(curve: CalibrationCurve, score: number): number {
  if ("slope" in curve) return curve.slope * score + curve.intercept;
  const { scores, chances } = curve;
  const above = clamp(countBelow(scores, score), 1, scores.length - 1);
  const gap = scores[above] - scores[above - 1];
  const along = gap > 0 ? clamp((score - scores[above - 1]) / gap, 0, 1) : 0;
  return chances[above - 1] + along * (chances[above] - chances[above - 1]);
}

/**
 * One slope for all classes and an offset for each. A sigmoid a class would reorder the classes within a row,
 * and with many classes that loses much of the model's accuracy.
 */
function fitSoftmax(scores: Float64Array, target: Target): CalibrationCurve[] {
  const { values: labels, classes } = target;
  const weights = weightsOf(target);
  const total = sum(weights);
  const { scale } = standardizer(scores);
  // As in Platt's method, the goals stop short of certainty.
  const doubt = 1 / (total + 2);
  const chances = new Float64Array(classes);
  const objective: Objective = (point, gradient) => {
    // A unit normal prior keeps the offsets of rare classes small.
    const offsets = point.subarray(0, classes);
    let loss = dot(offsets, offsets) / (2 * total);
    gradient.fill(0).set(offsets.map((offset) => offset / total));
    for (let row = 0; row < labels.length; row++) {
      const share = weights[row] / total;
      const logOddsOf = (label: number): number =>
        (point[classes] * scores[row * classes + label]) / scale + offsets[label];
      for (let label = 0; label < classes; label++) chances[label] = logOddsOf(label);
      loss += share * softmaxInPlace(chances, 0, classes);
      for (let label = 0; label < classes; label++) {
        const goal = doubt / classes + (label === labels[row] ? 1 - doubt : 0);
        loss -= share * goal * logOddsOf(label);
        gradient[label] += share * (chances[label] - goal);
        gradient[classes] += (share * (chances[label] - goal) * scores[row * classes + label]) / scale;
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
  return labels.map((label) =>
    fit(
      values.map((_, row) => scores[row * classes + label]),
      indicator(values, label),
      weightsOf(target),
    ),
  );
}

export function calibrate(curves: readonly CalibrationCurve[], scores: Float64Array): Float64Array {
  const width = curves.length;
  const followed =
    width === 1
      ? scores.filter((_, at) => at % 2 === 1).map((score) => follow(curves[0], score))
      : scores.map((score, at) => follow(curves[at % width], score));
  if ("slope" in curves[0]) return scoresToProbabilities(followed, width);
  return width === 1 ? bothClasses(followed) : normalizeRows(followed, width);
}
