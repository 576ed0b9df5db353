import { InputError } from "../../data/input-error.ts";
import type { Notice } from "../../data/table.ts";
import { counted } from "../../format/text.ts";
import { customMetricIn } from "../../ml/evaluation/metrics/custom-name.ts";
import { DEFAULT_METRICS, metrics, metricsFor } from "../../ml/evaluation/metrics/index.ts";
import type { Metric } from "../../ml/evaluation/metrics/metric.ts";
import { problemOf } from "../../ml/target.ts";

/** The true values that each score will be computed on. */
export interface Tested {
  classes: number;
  folds: Float64Array[];
  holdout: Float64Array;
  features: number;
}

/** Tries the metric on varied stand-in predictions. */
function canScore(metric: Metric, truth: Float64Array, { classes, features }: Tested): boolean {
  const values = new Float64Array(truth.length * (classes || 1)).fill(0.1 / classes);
  for (let row = 0; row < truth.length; row++) {
    if (classes === 0) values[row] = truth[row] * 1.5 + 0.01;
    else values[row * classes + ((truth[row] + (row % 2 ? 0 : 1)) % classes)] = 0.9 + 0.1 / classes;
  }
  return Number.isFinite(metric.score({ truth, predictions: { classes, values }, features }));
}

export function chooseMetric(wanted: string | undefined, tested: Tested, notices: Notice[]): Metric {
  const problem = problemOf(tested.classes);
  const metric = metrics.get(wanted ?? DEFAULT_METRICS[problem].main);
  if (!metric.problems.includes(problem)) {
    const fitting = metricsFor(problem).map(({ name }) => name);
    throw new InputError(
      `The metric ${metric.name} does not apply to a ${problem} target. Choose from: ${fitting.join(", ")}.`,
      "metric",
    );
  }
  const unscored = tested.folds.filter((truth) => !canScore(metric, truth, tested)).length;
  const usualLack = tested.classes > 0 ? "rows of more than one class" : "more rows";
  const lacking = customMetricIn(wanted)
    ? "a value for every row, with no division by 0 or logarithm of 0"
    : usualLack;
  if (
    wanted === undefined &&
    problem === "binary" &&
    (unscored * 2 > tested.folds.length || !canScore(metric, tested.holdout, tested))
  ) {
    notices.push({
      setting: "metric",
      message: `${metric.label} needs both classes among the tested rows, and one is too rare for that, so models are ranked by log loss.`,
    });
    return metrics.get("log_loss");
  }
  if (unscored === tested.folds.length)
    throw new InputError(
      `No fold can give ${metric.label}: it needs ${lacking}. Choose another metric, or fewer folds.`,
      "metric",
    );
  if (unscored > 0) {
    notices.push({
      setting: "folds",
      message: `${counted(unscored, "fold")} cannot give ${metric.label}, which needs ${lacking}. Means are over the others.`,
    });
  }
  return metric;
}
