import { labelWithClass } from "../../automl/metric-label.ts";
import type { LeaderboardRow, PlanSummary } from "../../automl/result.ts";
import { BASELINE } from "../../automl/row-names.ts";
import { formatScore, formatSeconds, formatSpread, percent } from "../../format/index.ts";
import { parseCustomMetric } from "../../ml/metrics/custom-name.ts";
import type { MetricDescription } from "../../workbench/catalogue.ts";
import { metricMeaning } from "../controls/meanings.ts";
import { direction } from "../labels.ts";

/** A numeric column of the leaderboard. */
export interface BoardColumn {
  key: string;
  heading: string;
  note?: string;
  /** Its explanation. Undefined until the catalogue has loaded. */
  about: string | undefined;
  /** Decides the order of the first sort. */
  higherIsBetter: boolean;
  value(row: LeaderboardRow): number | null | undefined;
  format(value: number): string;
  spread?(row: LeaderboardRow, value: number): string;
}

function metricColumn(
  name: string,
  metrics: readonly MetricDescription[],
  { classes }: PlanSummary,
): BoardColumn {
  const metric = metrics.find((each) => each.name === name);
  return {
    key: name,
    heading: labelWithClass(
      { name, label: metric?.label ?? (parseCustomMetric(name) ? "Custom metric" : name) },
      classes,
    ),
    note: metric && direction(metric.higherIsBetter),
    about: metricMeaning(name, metrics)?.about,
    higherIsBetter: metric?.higherIsBetter ?? true,
    value: (row) => row.metrics[name]?.mean,
    format: formatScore,
  };
}

function secondsColumn(key: "fitSeconds" | "predictSeconds", heading: string): BoardColumn {
  return {
    key,
    heading,
    note: "per fold",
    about: `How long it took to ${key === "fitSeconds" ? "learn from" : "predict"} the rows of one fold, on this computer.`,
    higherIsBetter: false,
    value: (row) => row[key],
    format: formatSeconds,
  };
}

/** Those that every leaderboard has. The first is the one that it is ranked by. */
export function standardColumns(
  plan: PlanSummary,
  rows: readonly LeaderboardRow[],
  metrics: readonly MetricDescription[],
): BoardColumn[] {
  const { higherIsBetter } = plan;
  const main = {
    ...metricColumn(plan.metric, metrics, plan),
    higherIsBetter,
    note: direction(higherIsBetter),
  };
  const tuned: BoardColumn = {
    ...main,
    key: "tuned",
    heading: "Tuned",
    about:
      "The score of the best settings that tuning found. As the best of many tries, it is a little optimistic.",
    note: main.heading,
    value: (row) => row.tuned?.mean,
  };
  const fresh: BoardColumn = {
    ...main,
    key: "fresh",
    heading: "Fresh folds",
    about:
      "The score of its best settings after the rows were dealt into new folds, so that luck in tuning counts for less.",
    note: "chose the winner",
    value: (row) => row.fresh?.mean,
  };
  return [
    { ...main, spread: (row, mean) => formatSpread(row.std ?? 0, mean) },
    ...(rows.some((row) => row.tuned) ? [tuned] : []),
    ...(rows.some((row) => row.fresh) ? [fresh] : []),
    metricColumn(plan.secondaryMetric, metrics, plan),
    secondsColumn("fitSeconds", "Fit time"),
  ];
}

/** For a loss, the relative reduction from the baseline's. For a score, the difference. */
function againstBaseline(
  { higherIsBetter }: PlanSummary,
  rows: readonly LeaderboardRow[],
): Pick<BoardColumn, "note" | "value" | "format"> {
  const baseline = rows.find(({ model }) => model === BASELINE)?.mean ?? Number.NaN;
  const signed = (value: number, size: string): string => (value < 0 ? "−" : value > 0 ? "+" : "") + size;
  return {
    note: higherIsBetter ? "gain in score" : "error saved",
    value: ({ mean }) => (mean === null ? null : higherIsBetter ? mean - baseline : 1 - mean / baseline),
    format: (value) =>
      signed(value, higherIsBetter ? formatScore(Math.abs(value)) : percent(Math.abs(value), 1)),
  };
}

export function optionalColumns(
  plan: PlanSummary,
  rows: readonly LeaderboardRow[],
  metrics: readonly MetricDescription[],
): BoardColumn[] {
  const main = metricColumn(plan.metric, metrics, plan);
  const others = metrics.filter(
    ({ name, problems }) =>
      problems.includes(plan.problem) && name !== plan.metric && name !== plan.secondaryMetric,
  );
  return [
    {
      ...main,
      key: "train",
      heading: "Train score",
      about:
        "The score on rows that it learned from. One far better than on other rows is a sign of overfitting.",
      note: main.heading,
      value: (row) => row.metrics[plan.metric]?.train,
    },
    {
      key: "relative",
      heading: "Against Dummy",
      about: "How much better it does than guessing without looking at any column.",
      higherIsBetter: true,
      ...againstBaseline(plan, rows),
    },
    secondsColumn("predictSeconds", "Predict time"),
    ...others.map(({ name }) => metricColumn(name, metrics, plan)),
  ];
}

export function finiteValue(column: BoardColumn, row: LeaderboardRow): number | undefined {
  const value = column.value(row);
  return typeof value === "number" && Number.isFinite(value) ? value : undefined;
}

/** Best first, or by name without a column. Rows with no value come last in either direction. */
export function sortRows(
  rows: readonly LeaderboardRow[],
  column: BoardColumn | undefined,
  isReversed = false,
): LeaderboardRow[] {
  const sign = isReversed ? -1 : 1;
  if (!column) return rows.toSorted((a, b) => sign * a.id.localeCompare(b.id, "en"));
  return rows.toSorted((a, b) => {
    const [first, second] = [finiteValue(column, a), finiteValue(column, b)];
    if (first === undefined || second === undefined)
      return Number(first === undefined) - Number(second === undefined);
    return sign * (column.higherIsBetter ? second - first : first - second);
  });
}
