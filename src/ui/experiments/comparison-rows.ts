import type { RunResult } from "../../automl/result.ts";
import { formatCount, formatSeconds, formatSpread, scoreOrDash } from "../../format/index.ts";
import type { ListedExperiment } from "../../storage/experiment-list.ts";
import type { ComparedExperiment } from "../../storage/service.ts";
import { statusLabel } from "./experiment-parts.tsx";

export interface ComparisonColumn extends ComparedExperiment {
  experiment: ListedExperiment;
}

export interface ComparisonRow {
  label: string;
  cells: string[];
  /** The indices of the best cells, where scores are comparable. */
  best?: number[];
}

const NONE = "–";

/** Scores can be ranked only if they measure the same thing on the same rows. */
export function areComparable(columns: readonly ComparisonColumn[]): boolean {
  const tests = columns.flatMap(({ experiment, result, holdout }) =>
    result?.holdout
      ? JSON.stringify([experiment.table.hash, result.target, result.metric, result.classes, holdout])
      : [],
  );
  return new Set(tests).size <= 1;
}

function bestIndices(columns: readonly ComparisonColumn[]): number[] {
  const scores = columns.map(({ result }) =>
    typeof result?.holdout?.score === "number"
      ? result.holdout.score * (result.higherIsBetter ? 1 : -1)
      : -Infinity,
  );
  if (!areComparable(columns) || new Set(scores.filter(Number.isFinite)).size < 2) return [];
  return scores.flatMap((score, at) => (score === Math.max(...scores) ? at : []));
}

const withSpread = (mean: number, std: number): string => `${scoreOrDash(mean)} ${formatSpread(std, mean)}`;

export function resultRows(
  columns: readonly ComparisonColumn[],
  labelOf: (metric: string) => string,
): ComparisonRow[] {
  const row = (label: string, cell: (result: RunResult) => string | null | undefined): ComparisonRow => ({
    label,
    cells: columns.map(({ result }) => (result && cell(result)) ?? NONE),
  });
  return [
    { label: "State", cells: columns.map(({ experiment }) => statusLabel(experiment)) },
    { label: "Table", cells: columns.map(({ experiment }) => experiment.table.name) },
    { label: "Target", cells: columns.map(({ config }) => config.target) },
    row("Rows", ({ rows }) => `${formatCount(rows.train)} + ${formatCount(rows.holdout)} held out`),
    row("Metric", ({ metric }) => labelOf(metric)),
    row("Winner", ({ best }) => best?.id),
    row("Cross-validation", ({ best }) => best && withSpread(best.mean, best.std)),
    { ...row("Holdout", ({ holdout }) => scoreOrDash(holdout?.score)), best: bestIndices(columns) },
    row(
      "95% interval",
      ({ holdout }) => holdout && `${scoreOrDash(holdout.low)} to ${scoreOrDash(holdout.high)}`,
    ),
    row("Time", ({ seconds }) => formatSeconds(seconds)),
  ];
}

function describeSetting(value: unknown): string {
  if (value === undefined || (Array.isArray(value) && value.length === 0)) return NONE;
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (Array.isArray(value)) return value.map(describeSetting).join(", ");
  if (typeof value !== "object" || value === null) return String(value);
  // A model is its name and its parameters.
  const { name, params, ...others } = value as { name?: string; params?: object };
  const details = Object.entries({ ...params, ...others }).map(
    ([key, each]) => `${key}: ${describeSetting(each)}`,
  );
  return [name, details.length > 0 && `(${details.join(", ")})`].filter(Boolean).join(" ");
}

/** Keyed by their names in a configuration file. */
function settingsOf({
  config: { target: _target, features, ...config },
  experiment,
}: ComparisonColumn): Map<string, unknown> {
  const all = {
    ...config,
    features: features?.map(({ name, formula }) => `${name} = ${formula}`),
    "test file": experiment.test?.name,
    "benchmark file": experiment.benchmark?.name,
  };
  return new Map(
    Object.entries(all).flatMap(([name, value]): [string, unknown][] =>
      value instanceof Object && !Array.isArray(value)
        ? Object.entries(value).map(([inner, each]) => [`${name}.${inner}`, each])
        : [[name, value]],
    ),
  );
}

export function differingSettings(columns: readonly ComparisonColumn[]): ComparisonRow[] {
  const settings = columns.map(settingsOf);
  return [...new Set(settings.flatMap((each) => [...each.keys()]))]
    .map((label) => ({ label, cells: settings.map((each) => describeSetting(each.get(label))) }))
    .filter(({ cells }) => new Set(cells).size > 1);
}

export function modelRows(columns: readonly ComparisonColumn[]): ComparisonRow[] {
  const boards = columns.map(({ result }) => result?.leaderboard ?? []);
  return [...new Set(boards.flat().map(({ id }) => id))].map((label) => ({
    label,
    cells: boards.map((board) => {
      const row = board.find(({ id }) => id === label);
      if (!row) return NONE;
      const { mean, std } = row.tuned ?? row;
      return mean === null ? row.status : withSpread(mean, std ?? 0) + (row.tuned ? ", tuned" : "");
    }),
  }));
}
