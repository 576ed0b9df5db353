import { Registry } from "../../../data/registry.ts";
import { type Problem, problemOf } from "../../target.ts";
import { errorMetrics } from "./errors.ts";
import { labelMetrics } from "./labels.ts";
import type { Metric, Scored } from "./metric.ts";
import { probabilityMetrics } from "./probabilities.ts";
import { rankingMetrics } from "./ranking.ts";

export const metrics = new Registry<Metric>("metric", [
  ...rankingMetrics,
  ...probabilityMetrics,
  ...labelMetrics,
  ...errorMetrics,
]);

/** The metric that ranks models unless another is chosen, and the plainer one shown beside it. */
export const DEFAULT_METRICS: Record<Problem, { main: string; beside: string }> = {
  binary: { main: "roc_auc", beside: "accuracy" },
  multiclass: { main: "log_loss", beside: "accuracy" },
  regression: { main: "rmse", beside: "r2" },
};

export function metricsFor(problem: Problem): Metric[] {
  return metrics.all().filter((metric) => metric.problems.includes(problem));
}

/** By metric name. A metric that the rows cannot give is absent. */
export type Scores = Record<string, number>;

export function scoreAll(scored: Scored): Scores {
  const entries = metricsFor(problemOf(scored.predictions.classes)).map(
    (metric) => [metric.name, metric.score(scored)] as const,
  );
  return Object.fromEntries(entries.filter(([, score]) => Number.isFinite(score)));
}
