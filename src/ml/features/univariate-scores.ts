// Univariate feature scores. Missing values are mean-imputed, except for mutual information.
import { sortedPresent, tally } from "../../math/arrays.ts";
import { type Discrete, discretize, mutualInformation } from "../../math/information.ts";
import { correlation, mean, sum, variance } from "../../math/statistics.ts";
import { indicator, type Target } from "../target.ts";

const BINS = 10;

function meanImputed(values: Float64Array): Float64Array {
  const center = mean(sortedPresent(values));
  return values.map((value) => (Number.isNaN(value) ? center : value));
}

/** A numeric target is cut into bands. */
const classesOf = ({ values, task, classes }: Target): Discrete =>
  task !== "regression" ? { codes: values, size: classes } : discretize(values, BINS);

/** The between-class sum of squares of a one-way analysis of variance. */
export function betweenClassSquares(feature: ArrayLike<number>, { values, classes }: Target): number {
  const [counts, totals, center] = [tally(values, classes), tally(values, classes, feature), mean(feature)];
  return sum(counts.map((count, label) => (count > 0 ? count * (totals[label] / count - center) ** 2 : 0)));
}

/** scikit-learn's `f_classif` and `f_regression`. */
function fTest(feature: Float64Array, target: Target): number {
  const values = meanImputed(feature);
  const rows = values.length;
  if (target.task === "regression") {
    const shared = correlation(values, target.values) ** 2;
    return (shared / Math.max(1 - shared, Number.EPSILON)) * (rows - 2);
  }
  const between = betweenClassSquares(values, target);
  const groups = new Set(target.values).size;
  const whole = variance(values) * rows;
  return between / (groups - 1) / (Math.max(whole - between, whole * Number.EPSILON) / (rows - groups));
}

/** scikit-learn's `chi2`, on the feature scaled to run from 0 to 1. */
function chiSquared(feature: Float64Array, target: Target): number {
  const sorted = sortedPresent(feature);
  const scaled = meanImputed(feature).map(
    (value) => (value - sorted[0]) / (sorted[sorted.length - 1] - sorted[0]),
  );
  const { codes, size } = classesOf(target);
  const [each, observed] = [mean(scaled), tally(codes, size, scaled)];
  const term = (count: number, label: number): number =>
    (observed[label] - count * each) ** 2 / (count * each);
  return sum(tally(codes, size).map((count, label) => (count > 0 ? term(count, label) : 0)));
}

/** The absolute Pearson correlation with the target; for multiclass, the largest over the one-vs-rest indicators. */
function maxCorrelation(feature: Float64Array, { values, task, classes }: Target): number {
  const outcomes =
    task === "multiclass"
      ? Array.from({ length: classes }, (_, label) => indicator(values, label))
      : [values];
  const whole = meanImputed(feature);
  return Math.max(...outcomes.map((outcome) => Math.abs(correlation(whole, outcome)) || 0));
}

const SCORES = {
  mutual_info: (feature: Float64Array, target: Target) =>
    mutualInformation(discretize(feature, BINS), classesOf(target)),
  f_test: fTest,
  chi2: chiSquared,
  correlation: maxCorrelation,
};

export type UnivariateScoreName = keyof typeof SCORES;

export const univariateScore = (name: UnivariateScoreName, feature: Float64Array, target: Target): number =>
  SCORES[name](feature, target) || 0;
