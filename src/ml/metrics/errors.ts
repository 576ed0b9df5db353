import { dot, isConstant, mean, median, variance } from "../../math/statistics.ts";
import type { Metric, Scored } from "./metric.ts";

const errorsOf = ({ truth, predictions }: Scored): Float64Array =>
  truth.map((value, row) => predictions.values[row] - value);
const absoluteErrors = (scored: Scored): Float64Array => errorsOf(scored).map(Math.abs);

function meanSquare(scored: Scored): number {
  const errors = errorsOf(scored);
  return dot(errors, errors) / errors.length;
}

function shareExplained(unexplained: number, truth: Float64Array): number {
  if (truth.length < 2) return Number.NaN;
  return isConstant(truth) ? Number(unexplained === 0) : 1 - unexplained / variance(truth);
}

const rSquared = (scored: Scored): number => shareExplained(meanSquare(scored), scored.truth);

function errorMetric(
  name: string,
  scoring: string,
  label: string,
  about: string,
  score: Metric["score"],
): Metric {
  const aliases = [scoring, `neg_${scoring}`].filter((alias) => alias !== name);
  const priorIsOptimal = scoring.includes("squared");
  return { ...regressionMetric(name, label, about, score), aliases, higherIsBetter: false, priorIsOptimal };
}

function regressionMetric(name: string, label: string, about: string, score: Metric["score"]): Metric {
  return { name, label, about, problems: ["regression"], higherIsBetter: true, priorIsOptimal: true, score };
}

export const errorMetrics: Metric[] = [
  errorMetric(
    "rmse",
    "root_mean_squared_error",
    "RMSE",
    "The typical error in the target's own units, with large errors weighing more.",
    (scored) => Math.sqrt(meanSquare(scored)),
  ),
  errorMetric("mse", "mean_squared_error", "MSE", "The mean of the squared errors.", meanSquare),
  errorMetric(
    "mae",
    "mean_absolute_error",
    "MAE",
    "The average size of an error, in the target's own units.",
    (scored) => mean(absoluteErrors(scored)),
  ),
  errorMetric(
    "median_absolute_error",
    "median_absolute_error",
    "Median error",
    "Half of the errors are smaller than this.",
    (scored) => median(absoluteErrors(scored)),
  ),
  errorMetric("max_error", "max_error", "Max error", "The largest error on any row.", (scored) =>
    absoluteErrors(scored).reduce((largest, size) => Math.max(largest, size), 0),
  ),
  errorMetric(
    "mape",
    "mean_absolute_percentage_error",
    "MAPE",
    "The average error as a share of the true value; it explodes when that is near zero.",
    (scored) =>
      mean(
        absoluteErrors(scored).map(
          (size, row) => size / Math.max(Math.abs(scored.truth[row]), Number.EPSILON),
        ),
      ),
  ),
  regressionMetric(
    "r2",
    "R²",
    "The share of the target's variation that is explained: 0 is guessing the mean, 1 is perfect.",
    rSquared,
  ),
  regressionMetric("adjusted_r2", "Adjusted R²", "R² with a charge for each column used.", (scored) => {
    const degreesOfFreedom = scored.truth.length - scored.features - 1;
    return degreesOfFreedom > 0
      ? 1 - ((1 - rSquared(scored)) * (scored.truth.length - 1)) / degreesOfFreedom
      : Number.NaN;
  }),
  regressionMetric(
    "explained_variance",
    "Explained variance",
    "Like R², but it forgives an error that is the same on every row.",
    (scored) => shareExplained(variance(errorsOf(scored)), scored.truth),
  ),
];
