// Makes, orders and rates the rows of the leaderboard.

import { formatScore } from "../../format/index.ts";
import { mean } from "../../math/statistics.ts";
import type { JobResult } from "../../ml/evaluation/job.ts";
import { selectors } from "../../ml/evaluation/selectors.ts";
import { metricsFor } from "../../ml/metrics/index.ts";
import { merit } from "../../ml/metrics/metric.ts";
import type { Reporter } from "../execution/reporter.ts";
import { labelWithClass } from "../metric-label.ts";
import { foldScoresIn } from "../model-spec.ts";
import type { RunPlan } from "../plan/index.ts";
import type { LeaderboardRow, MetricSummary, Selection, SpecSummary } from "../result.ts";
import { BASELINE } from "../row-names.ts";
import type { RunState } from "./stage.ts";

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

/** Rates every trained model, and marks the best `topK` for tuning. */
export function selectRows({ config, metric }: RunPlan, { leaderboard, untuned }: RunState): Selection {
  const selector = selectors.get(config.selector);
  const rated = leaderboard
    .filter(({ id, model }) => model !== BASELINE && untuned.some((each) => each.id === id))
    .map((row) => {
      const { train, mean, std } = row.metrics[metric.name];
      const trainMean = train === undefined ? undefined : merit(metric, train);
      const scores = { mean: merit(metric, mean), std, trainMean };
      const rating = merit(metric, selector.rate(scores, config));
      const penalty = selector.explain?.(scores, config, formatScore);
      const adjusted = penalty
        ? ` ${metric.higherIsBetter ? "less" : "plus"} ${penalty} gives ${formatScore(rating)}`
        : "";
      return { id: row.id, rating, reasoning: `${metric.label} ${formatScore(mean)}${adjusted}.` };
    });
  const rows = rated
    .sort((a, b) => merit(metric, b.rating - a.rating))
    .map((row, rank) => ({ ...row, selected: rank < config.topK }));
  return { selector: selector.name, about: selector.about, rows };
}

export const selectedRowIds = (plan: RunPlan, state: RunState): string[] =>
  selectRows(plan, state).rows.flatMap(({ id, selected }) => (selected ? id : []));
