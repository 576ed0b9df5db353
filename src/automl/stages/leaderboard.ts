import { formatScore } from "../../format/scores.ts";
import { mean } from "../../math/statistics.ts";
import type { JobResult } from "../../ml/evaluation/job.ts";
import { metricsFor } from "../../ml/metrics/index.ts";
import { merit } from "../../ml/metrics/metric.ts";
import type { Reporter } from "../execution/reporter.ts";
import { labelWithClass } from "../metric-label.ts";
import { foldScoresIn } from "../model-spec.ts";
import type { RunPlan } from "../plan/index.ts";
import type { LeaderboardRow, MetricSummary, SpecSummary } from "../result.ts";

function meanOf(values: readonly (number | undefined)[]): number | undefined {
  const present = values.filter((value) => value !== undefined);
  return present.length > 0 ? mean(present) : undefined;
}

export function scoredRow(
  spec: SpecSummary,
  results: readonly JobResult[],
  { summary }: RunPlan,
): LeaderboardRow {
  const { mean: score, std } = foldScoresIn(results, summary.metric);
  const metrics = metricsFor(summary.problem, summary.metric)
    .filter(({ name }) => results.some(({ scores }) => name in scores))
    .map(({ name }): [string, MetricSummary] => [
      name,
      {
        ...foldScoresIn(results, name),
        train: meanOf(results.map(({ trainScores }) => trainScores?.[name])),
      },
    ]);
  const details = Object.keys(results[0].details).map((name) => [
    name,
    meanOf(results.map((result) => result.details[name])),
  ]);
  return {
    ...spec,
    status: "ok",
    mean: score,
    std,
    fitSeconds: mean(results.map(({ fitSeconds }) => fitSeconds)),
    predictSeconds: mean(results.map(({ predictSeconds }) => predictSeconds)),
    metrics: Object.fromEntries(metrics),
    details: Object.fromEntries(details),
  };
}

export function unscoredRow(
  spec: SpecSummary,
  status: "failed" | "skipped",
  reason?: string,
): LeaderboardRow {
  const figures = { mean: null, std: null, fitSeconds: null, predictSeconds: null, metrics: {}, details: {} };
  return { ...spec, status, reason, ...figures };
}

/** Best first, then failed, then skipped. Ties go by name, so that the order of arrival plays no part. */
function compareRows({ metric }: RunPlan, a: LeaderboardRow, b: LeaderboardRow): number {
  const lead = a.mean !== null && b.mean !== null ? merit(metric, b.mean - a.mean) : 0;
  const rank = ({ status }: LeaderboardRow): number => ["ok", "failed", "skipped"].indexOf(status);
  return rank(a) - rank(b) || lead || (a.id < b.id ? -1 : 1);
}

/** Announces the row, and returns the leaderboard with it in place of any earlier one of that id. */
export function postRow(
  plan: RunPlan,
  reporter: Reporter,
  leaderboard: readonly LeaderboardRow[],
  row: LeaderboardRow,
): LeaderboardRow[] {
  const outcome =
    row.mean === null
      ? row.status
      : `${labelWithClass(plan.metric, plan.summary.classes)} ${formatScore(row.mean)} ± ${formatScore(row.std ?? 0)}`;
  reporter.emit({ type: "row", row, message: `${row.id}: ${outcome}.${row.reason ? ` ${row.reason}` : ""}` });
  return [...leaderboard.filter(({ id }) => id !== row.id), row].sort((a, b) => compareRows(plan, a, b));
}
