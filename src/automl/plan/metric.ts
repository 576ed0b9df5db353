import { InputError } from "../../data/input-error.ts";
import type { Notice } from "../../data/table.ts";
import { counted } from "../../format/index.ts";
import { parseCustomMetric } from "../../ml/metrics/custom-name.ts";
import { DEFAULT_METRICS, metrics, metricsFor } from "../../ml/metrics/index.ts";
import type { Metric } from "../../ml/metrics/metric.ts";
import { predictionWidth, type Task } from "../../ml/target.ts";

/** The true values that each score will be computed on. */
interface TestTargets {
  task: Task;
  classes: number;
  folds: Float64Array[];
  holdout: Float64Array;
  features: number;
}

/** Tries the metric on varied placeholder predictions. */
function canScore(metric: Metric, truth: Float64Array, { task, classes, features }: TestTargets): boolean {
  const values = new Float64Array(truth.length * predictionWidth(classes)).fill(0.1 / classes);
  for (let row = 0; row < truth.length; row++) {
    if (task === "regression") values[row] = truth[row] * 1.5 + 0.01;
    else values[row * classes + ((truth[row] + (row % 2 ? 0 : 1)) % classes)] = 0.9 + 0.1 / classes;
  }
  return Number.isFinite(metric.score({ truth, predictions: { task, classes, values }, features }));
}

export function chooseMetric(requested: string | undefined, tested: TestTargets, notices: Notice[]): Metric {
  const { task } = tested;
  const metric = metrics.get(requested ?? DEFAULT_METRICS[task].main);
  if (!metric.problems.includes(task)) {
    const applicable = metricsFor(task).map(({ name }) => name);
    throw new InputError(
      `The metric ${metric.name} does not apply to a ${task} target. Choose from: ${applicable.join(", ")}.`,
      "metric",
    );
  }
  const unscored = tested.folds.filter((truth) => !canScore(metric, truth, tested)).length;
  const usualNeed = tested.task !== "regression" ? "rows of more than one class" : "more rows";
  const need = parseCustomMetric(requested)
    ? "a value for every row, with no division by 0 or logarithm of 0"
    : usualNeed;
  if (
    requested === undefined &&
    task === "binary" &&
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
      `No fold can give ${metric.label}: it needs ${need}. Choose another metric, or fewer folds.`,
      "metric",
    );
  if (unscored > 0) {
    notices.push({
      setting: "folds",
      message: `${counted(unscored, "fold")} cannot give ${metric.label}, which needs ${need}. Means are over the others.`,
    });
  }
  return metric;
}
