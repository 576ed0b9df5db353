// The only place where a table's contents are summarised for a language model.
import { targetInformation } from "../../data/profile/associations.ts";
import { countColumn } from "../../data/profile/counts.ts";
import { summarizeNumbers, topValues } from "../../data/profile/distribution.ts";
import type { Column } from "../../data/table.ts";
import { isoDate } from "../../data/typing/clean-text.ts";
import { cellValue } from "../../data/values.ts";
import type { ColumnSummary, DatasetSummary, ScoreSummary } from "../../llm/prompts/dataset-summary.ts";
import { promptNumber } from "../../llm/prompts/prompt-text.ts";
import { sequence, take, tally } from "../../math/arrays.ts";
import { clamp } from "../../math/elementary.ts";
import { deriveSeed, Random } from "../../math/random.ts";
import { correlation } from "../../math/statistics.ts";
import { usedColumnNames } from "../../ml/features/plan.ts";
import { numericColumn } from "../../ml/formulas/derived.ts";
import { takeTable } from "../../ml/insight/probe.ts";
import type { Config } from "../config.ts";
import type { RunPlan } from "../plan/index.ts";
import type { LeaderboardRow } from "../result.ts";
import { BASELINE } from "../row-names.ts";

const PROFILED_CELLS = 1_000_000;
const PROFILED_ROWS = [300, 20_000] as const;
const EXAMPLE_ROWS = 3;
const MAX_CATEGORIES = 4;
/** With fewer different values, a mean, a spread and a skew would give the values themselves away. */
const MIN_FOR_MOMENTS = 3;
const MAX_SCORES = 6;

function summarizeColumn(
  column: Column,
  rows: number,
  examples: Int32Array,
  share: Config["share"],
): ColumnSummary {
  const { name, kind, missing, distinct } = countColumn(column);
  const described: ColumnSummary = { name, kind, used: true, missingShare: missing / rows, distinct };
  const numbers = column.storage === "numbers" && kind !== "id" ? summarizeNumbers(column.values) : undefined;
  if (numbers && kind === "numeric" && distinct >= MIN_FOR_MOMENTS)
    described.moments = { mean: numbers.mean, deviation: numbers.deviation, skew: numbers.skew };
  const write = kind === "datetime" ? isoDate : promptNumber;
  if (numbers && share.includes("extremes")) described.extremes = [write(numbers.min), write(numbers.max)];
  if (
    column.storage === "labels" &&
    (kind === "categorical" || kind === "boolean") &&
    share.includes("categories")
  )
    described.categories = topValues(column, MAX_CATEGORIES).map(({ value }) => value);
  if (share.includes("rows"))
    described.examples = Array.from(examples, (row) => String(cellValue(column, row) ?? ""));
  return described;
}

/** From training rows only, and without the columns that the user left out. */
export function summarizeDataset({
  table,
  config,
  summary,
  holdout,
  rows: { target },
}: RunPlan): DatasetSummary {
  const { share } = config;
  const random = new Random(deriveSeed(config.seed, "briefing"));
  const rows = random.sample(
    holdout.train,
    clamp(Math.floor(PROFILED_CELLS / table.columns.length), ...PROFILED_ROWS),
  );
  const examples = random.sample(sequence(rows.length), EXAMPLE_ROWS);
  const truth = take(target.values, rows);
  const hasClasses = summary.task !== "regression";
  // As labels, classes that are written as numbers get no mean and no extremes.
  const outcome: Column = hasClasses
    ? {
        name: summary.target,
        kind: "categorical",
        storage: "labels",
        codes: new Int32Array(truth),
        labels: summary.classes,
      }
    : numericColumn(summary.target, truth);
  const withheld = new Set([summary.target, ...config.drop]);
  const shared = table.columns.filter(({ name }) => !withheld.has(name));
  const inputs = takeTable(shared, rows);
  const informations = targetInformation(outcome, inputs, sequence(rows.length));
  const informationOf = new Map(informations.map(({ column, share: explained }) => [column, explained]));
  const used = usedColumnNames(summary.columns);
  const columns = inputs.columns.map((column): ColumnSummary => {
    const r =
      column.storage === "numbers" && summary.problem !== "multiclass"
        ? correlation(column.values, truth)
        : Number.NaN;
    return {
      ...summarizeColumn(column, rows.length, examples, share),
      used: used.has(column.name),
      correlation: Number.isNaN(r) ? undefined : r,
      information: informationOf.get(column.name),
    };
  });
  const sharesLabels = share.includes("labels");
  const targetShare = hasClasses ? share.filter((each) => sharesLabels && each === "rows") : share;
  const counts = hasClasses ? tally(take(target.values, holdout.train), summary.classes.length) : [];
  return {
    description: config.description,
    problem: summary.problem,
    metric: summary.metric,
    higherIsBetter: summary.higherIsBetter,
    validation: summary.validation.scheme,
    folds: summary.validation.folds,
    rows: summary.rows.train,
    profiledRows: rows.length,
    target: summarizeColumn(outcome, rows.length, examples, targetShare),
    classes: summary.classes
      .map((label, at) => ({
        share: counts[at] / summary.rows.train,
        label: sharesLabels ? label : undefined,
      }))
      .sort((a, b) => b.share - a.share),
    columns: columns.sort((a, b) => (b.information ?? 0) - (a.information ?? 0)),
  };
}

/** The baseline and the best rows. A row's `reason` may quote a class, so it is omitted. */
export function summarizeScores(leaderboard: readonly LeaderboardRow[], metric: string): ScoreSummary[] {
  const scored = leaderboard.filter(({ status }) => status === "ok");
  return [
    ...scored.filter(({ model }) => model === BASELINE).slice(0, 1),
    ...scored.filter(({ model }) => model !== BASELINE).slice(0, MAX_SCORES),
  ].map(({ id, metrics, tuned }) => {
    const { mean, std, train } = metrics[metric];
    return { id, mean, std, train, tuned: tuned?.mean };
  });
}
