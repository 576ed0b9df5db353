// Single columns that are copies of the target. Power alone cannot tell a leak from a legitimate predictor, so unless
// it is perfect, a leak must also look like a copy or be far stronger than every other column.
import { indexOfMax, take, tally } from "../../../math/arrays.ts";
import { mean, median, sum } from "../../../math/statistics.ts";
import { kindOfTask, regressionTarget } from "../../target.ts";
import type { Leak, Severity } from "./leak.ts";
import { exceedsChance, explainedShare, informationIn, monotonePower, predictivePower } from "./power.ts";
import { type RankedSeries, rankSeries, type SampledColumn, type SampledTarget, tiedRows } from "./sample.ts";
import { seriesFromText } from "./text.ts";

/** A column, measured on the rows where it has a value. */
export interface MeasuredColumn {
  name: string;
  /** The column, or the most predictive series extracted from its text. */
  series: RankedSeries;
  isText: boolean;
  isDate: boolean;
  power: number;
  /** Over all rows, and as the models see it. */
  overall: number;
}

/** The power of the columns that are not suspects. */
interface OtherColumns {
  nextBest: number;
  /** Whether the suspects are few, and the rest far behind. */
  isFarBehind: boolean;
}

/** Powers from which a column is a suspect, and below which the rest count as far behind. */
const SUSPECT = { classification: 0.75, regression: 0.85 };
const FAR_BEHIND = { classification: 0.45, regression: 0.8 };
/** A column with a smaller share of values present says too little to be a copy. */
const MIN_FILLED = 0.2;
const MAX_BANDS = 30;

export function measureColumn(column: SampledColumn, target: SampledTarget): MeasuredColumn {
  const overall = predictivePower(column, target);
  const isFull = column.present === target.present;
  const powerWherePresent = (series: RankedSeries): number => predictivePower(series, target, series.present);
  const plain = {
    name: column.name,
    series: column as RankedSeries,
    isText: false,
    isDate: column.kind === "datetime",
    power: isFull ? overall : powerWherePresent(column),
    overall,
  };
  if (column.present < MIN_FILLED * target.present) return { ...plain, power: 0 };
  return seriesFromText(column, target)
    .map((series) => ({ ...plain, series, isText: true, power: powerWherePresent(series) }))
    .reduce((best, extracted) => (extracted.power > best.power ? extracted : best), plain);
}

/** If the column has one common value for each class, the share of rows in which it names the right one. */
function agreementOf(series: RankedSeries, target: SampledTarget): number | undefined {
  if (series.distinct > 2 * target.distinct) return undefined;
  const counts = tiedRows(series).map((rows) => tally(take(target.values, rows), target.classes));
  const agreeing = new Float64Array(target.classes);
  let spare = 0;
  for (const each of counts) {
    const label = indexOfMax(each);
    spare += Math.min(agreeing[label], each[label]);
    agreeing[label] = Math.max(agreeing[label], each[label]);
  }
  const isOneToOne =
    spare <= 0.01 * series.present && agreeing.filter(Boolean).length >= 0.9 * target.distinct;
  return isOneToOne ? sum(agreeing) / series.present : undefined;
}

/** Whether the column is a binning of the target: its values cut the target into adjacent, disjoint ranges. */
function cutsIntoBands(series: RankedSeries, target: SampledTarget): boolean {
  if (series.distinct < 2 || series.distinct > Math.min(MAX_BANDS, series.present / 10)) return false;
  const rows = target.order.filter((row) => !Number.isNaN(series.values[row]));
  const steps = Array.from(rows.subarray(1), (row, at) => target.values[row] - target.values[rows[at]]);
  const borders = [...steps.keys()].filter((at) => series.values[rows[at]] !== series.values[rows[at + 1]]);
  if (borders.length >= series.distinct) return false;
  // Each border is judged against the steps around it, as a skewed target's grow along the way.
  const usual = (side: number[]): number => mean(side.filter(Boolean).slice(0, 20)) || 0;
  const widths = borders.map(
    (at) => steps[at] / Math.max(usual(steps.slice(0, at).reverse()), usual(steps.slice(at + 1))),
  );
  return series.distinct === target.distinct || median(widths) <= 6;
}

type Judgement = Pick<Leak, "pattern" | "severity" | "agreement">;

function judgeForClasses(
  { series, power }: MeasuredColumn,
  target: SampledTarget,
  others: OtherColumns,
): Judgement | undefined {
  if (power < 0.55) return undefined;
  const agreement = agreementOf(series, target);
  if (agreement !== undefined) {
    const isSure = power >= 0.92 || (power >= SUSPECT.classification && others.isFarBehind);
    if (!isSure && power < SUSPECT.classification && others.nextBest > power / 2) return undefined;
    return { pattern: "relabelled", severity: isSure ? "high" : "medium", agreement };
  }
  const severity = ((): Severity | undefined => {
    if (power >= 0.998 && series.present >= 500) return "high";
    if (power >= 0.97 && (others.isFarBehind || clustersByClass(series, target))) return "high";
    if (power >= 0.985 || (power >= 0.85 && others.isFarBehind)) return "medium";
    return power >= 0.95 ? "low" : undefined;
  })();
  return severity && { pattern: "predictor", severity };
}

/** Whether a number is little more than the class with some jitter. */
function clustersByClass(
  { values, order, present, isOrdered }: RankedSeries,
  target: SampledTarget,
): boolean {
  const rows = order.subarray(0, present);
  const byClass = rankSeries(take(target.values, rows), false);
  return isOrdered && explainedShare(byClass, regressionTarget(take(values, rows))) >= 0.96;
}

function judgeForNumbers(
  { series, power }: MeasuredColumn,
  target: SampledTarget,
  others: OtherColumns,
): Judgement | undefined {
  if (power >= 0.25 && cutsIntoBands(series, target)) return { pattern: "bands", severity: "high" };
  if (power < 0.95) return undefined;
  const pattern = monotonePower(series, target) >= 0.7 ? "copy" : "predictor";
  // A true cause this strong leaves next to nothing for other columns to explain. Beside a copy, they still do.
  const restMatter = others.nextBest >= 0.04 + 12 / series.present;
  if (power >= 0.995 || (power >= 0.975 && others.isFarBehind && restMatter))
    return { pattern, severity: "high" };
  if (others.isFarBehind) return { pattern, severity: "medium" };
  return power >= 0.975 ? { pattern, severity: "low" } : undefined;
}

/** `candidateCount` is how many columns these were picked from. */
export function findCopyLeaks(
  columns: readonly MeasuredColumn[],
  target: SampledTarget,
  candidateCount: number,
): Leak[] {
  const kind = kindOfTask(target.task);
  const judge = kind === "regression" ? judgeForNumbers : judgeForClasses;
  const rest = columns.filter(({ power }) => power < SUSPECT[kind]);
  const suspects = columns.length - rest.length;
  return columns.flatMap((column): Leak | [] => {
    const { name, series, power, isText, isDate } = column;
    const nextBest = Math.max(0, ...rest.filter((other) => other !== column).map(({ overall }) => overall));
    const others = {
      nextBest,
      isFarBehind: nextBest < FAR_BEHIND[kind] && suspects <= Math.max(1, candidateCount / 3),
    };
    const judged = judge(column, target, others);
    if (!judged) return [];
    const information = power * informationIn(target, series.order.subarray(0, series.present));
    if (!exceedsChance(information, candidateCount)) return [];
    return {
      ...judged,
      pattern: isText ? "text" : judged.pattern,
      // A date is known in advance. What it shows is a trend, which random folds flatter.
      severity: isDate && judged.severity === "high" ? "medium" : judged.severity,
      columns: [name],
      power,
      rows: series.present,
      nextBest,
    };
  });
}
