// Decides between classification and regression, where the target's values allow either.
import { InputError } from "../../data/input-error.ts";
import type { Column, Notice } from "../../data/table.ts";
import { quote } from "../../format/index.ts";
import { sortedPresent } from "../../math/arrays.ts";
import { countDistinct } from "../../math/statistics.ts";
import { parseCustomMetric } from "../../ml/metrics/custom-name.ts";
import { metrics } from "../../ml/metrics/index.ts";
import type { TaskKind } from "../../ml/target.ts";
import { guessTask } from "../../ml/target-column.ts";
import type { Config } from "../config.ts";

/** The only task that the metric can score, if it cannot score both. */
function taskOfMetric(name: string | undefined): TaskKind | undefined {
  // A custom formula that is still being typed may be invalid, and is reported when the metric is chosen.
  const problems = name === undefined || parseCustomMetric(name) ? [] : (metrics.find(name)?.problems ?? []);
  const tasks = new Set(
    problems.map((problem): TaskKind => (problem === "regression" ? problem : "classification")),
  );
  return tasks.size === 1 ? [...tasks][0] : undefined;
}

/** The task when the user has not set one. A regression metric settles it for a column of numbers. */
export function inferTask(column: Column, metric: string | undefined): { task: TaskKind; reason: string } {
  const guess = guessTask(column);
  return guess.task === "classification" &&
    column.storage === "numbers" &&
    taskOfMetric(metric) === "regression"
    ? { task: "regression", reason: "The chosen metric is for numbers." }
    : guess;
}

function mismatch(column: Column, task: TaskKind, metric: string): InputError {
  const name = quote(column.name);
  const message =
    task === "regression"
      ? `The metric ${metric} is for classes, but ${name} is predicted as a number. Set the task to classification, or choose a metric such as rmse.`
      : `The metric ${metric} is for numbers, but ${name} is predicted as classes. Set the task to regression, or choose a metric such as accuracy.`;
  return new InputError(message, "task");
}

/** Ratings and counts have an order that classes ignore. 0, 1 and 2 are more often codes, so they get no hint. */
function orderHint(column: Column): Notice[] {
  if (column.storage !== "numbers") return [];
  const sorted = sortedPresent(column.values);
  const [distinct, lowest, highest] = [countDistinct(sorted), sorted[0], sorted[sorted.length - 1]];
  if (distinct < 3 || (lowest === 0 && highest === 2)) return [];
  const message = `${quote(column.name)} is predicted as ${distinct} classes with no order, so mistaking ${highest} for ${lowest} counts like any other mistake. If it is a rating or a count, set the task to regression.`;
  return [{ column: column.name, setting: "task", message }];
}

export function resolveTask(column: Column, config: Config, notices: Notice[]): TaskKind {
  const task = config.task ?? inferTask(column, config.metric).task;
  const needed = taskOfMetric(config.metric);
  // Labels can only be classes, so for them the metric is at fault and not the task.
  const canSwitch = column.storage === "numbers";
  if (config.metric !== undefined && needed && needed !== task && canSwitch)
    throw mismatch(column, task, config.metric);
  if (task === "classification" && config.task === undefined && !needed) notices.push(...orderHint(column));
  return task;
}
