import { Registry } from "../../data/registry.ts";
import type { Task } from "../target.ts";
import { defineCustomMetric } from "./custom.ts";
import { parseCustomMetric } from "./custom-name.ts";
import { errorMetrics } from "./errors.ts";
import { labelMetrics } from "./labels.ts";
import type { Metric, Scored } from "./metric.ts";
import { probabilityMetrics } from "./probabilities.ts";
import { rankingMetrics } from "./ranking.ts";

/** A custom metric is not listed. It is made from its name. */
class Metrics extends Registry<Metric> {
  override find(name: string): Metric | undefined {
    const custom = parseCustomMetric(name);
    return custom ? defineCustomMetric(custom) : super.find(name);
  }
}

export const metrics = new Metrics("metric", [
  ...rankingMetrics,
  ...probabilityMetrics,
  ...labelMetrics,
  ...errorMetrics,
]);

/** The metric that ranks models unless another is chosen, and the plainer one shown beside it. */
export const DEFAULT_METRICS: Record<Task, { main: string; secondary: string }> = {
  binary: { main: "roc_auc", secondary: "accuracy" },
  multiclass: { main: "log_loss", secondary: "accuracy" },
  regression: { main: "rmse", secondary: "r2" },
};

/** `chosen` is the name of the run's metric, which is added if it is a custom one. */
export function metricsFor(task: Task, chosen = ""): Metric[] {
  const custom = parseCustomMetric(chosen) ? [metrics.get(chosen)] : [];
  return [...metrics.all(), ...custom].filter((metric) => metric.problems.includes(task));
}

/** By metric name. A metric that the rows cannot give is absent. */
export type Scores = Record<string, number>;

export function scoreAll(scored: Scored, chosen?: string): Scores {
  const entries = metricsFor(scored.predictions.task, chosen).map(
    (metric) => [metric.name, metric.score(scored)] as const,
  );
  return Object.fromEntries(entries.filter(([, score]) => Number.isFinite(score)));
}
