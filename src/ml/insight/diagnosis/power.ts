// A column's predictive power: how much of the target it explains alone, without fitting a model. This estimates R²
// on ranks for regression, and the share of Gini impurity removed for classes. Both are unbiased, so noise gets about
// 0. The thresholds in this folder were set on simulated faults and public tables (docs/benchmarks.md, Diagnosis).
import { take, tally } from "../../../math/arrays.ts";
import { clamp, log } from "../../../math/elementary.ts";
import { correlation, dot, mean, sum } from "../../../math/statistics.ts";
import { regressionTarget, type Target } from "../../target.ts";
import type { RankedSeries, SampledTarget } from "./sample.ts";

const MAX_BINS = 20;
const MIN_BIN_ROWS = 8;
/** Bins blur a sharp relation, but first differences are noisy on a weak one. From this power up, they are trusted. */
const MIN_SHARP_POWER = 0.7;
/** Pearson's r can rest on one outlier, so it counts only where the ranks agree this well. */
const MIN_RANK_SUPPORT = 0.7;
/** In nats: how far a relation must exceed the best that any of the columns would show by chance. */
const CHANCE_MARGIN = 10;

const squared = (r: number): number => r * r || 0;

/** The unbiased Gini impurity, or variance, of the rows in `order` from `start` up to `end`. */
function impurityIn(
  { task, values, classes }: Target,
  order: Int32Array,
  start: number,
  end: number,
): number {
  const size = end - start;
  if (task !== "regression") {
    const seen = new Array<number>(classes).fill(0);
    let agreeing = 0;
    for (let at = start; at < end; at++) agreeing += seen[values[order[at]]]++;
    return 1 - agreeing / ((size * (size - 1)) / 2);
  }
  let [total, squares] = [0, 0];
  for (let at = start; at < end; at++) {
    const value = values[order[at]] - values[order[start]];
    total += value;
    squares += value * value;
  }
  return (squares - (total * total) / size) / (size - 1);
}

/** Each row's contribution to the impurity. Rare categories often contribute more than the average. */
function squaredDeviations({ task, values, classes }: Target, rows: Int32Array): (row: number) => number {
  const scale = rows.length / (rows.length - 1);
  if (task === "regression") {
    const center = mean(take(values, rows));
    return (row) => scale * squared(values[row] - center);
  }
  const shares = tally(take(values, rows), classes).map((size) => size / rows.length);
  const agreeing = dot(shares, shares);
  return (row) => scale * (1 - 2 * shares[values[row]] + agreeing);
}

/**
 * The share of impurity removed by cutting the first `count` rows of the column's order into bins of at least
 * `minRows`. A bin of one number is compared with the row before it; a bin of one category explains nothing.
 */
function explainedIn(column: RankedSeries, outcome: Target, count: number, minRows: number): number {
  const { values, order, present, isOrdered } = column;
  const whole = count > 1 ? impurityIn(outcome, order, 0, count) : 0;
  if (!(whole > 0)) return 0;
  const deviationOf = squaredDeviations(outcome, order.subarray(0, count));
  let [within, between] = [0, 0];
  for (let start = 0, end = 1; end <= count; end++) {
    const isTied = end > present || values[order[end]] === values[order[end - 1]];
    if (end < count && end !== present && (isTied || end - start < minRows)) continue;
    if (end - start > 1) within += (end - start) * impurityIn(outcome, order, start, end);
    else if (!isOrdered || start >= present) within += deviationOf(order[start]);
    else if (start > 0) {
      const step = outcome.values[order[start]] - outcome.values[order[start - 1]];
      between += outcome.task !== "regression" ? Number(step !== 0) : (step * step) / 2;
    }
    start = end;
  }
  // Even classes that a column separates perfectly must meet somewhere along it.
  const borders = Math.max(0, outcome.classes - 1);
  return clamp(1 - (within + Math.max(0, between - borders)) / (count * whole), 0, 1);
}

/** The share of the outcome's impurity that the categories, or bins of numbers, remove. Missing is one more bin. */
export function explainedShare(column: RankedSeries, outcome: Target, count = column.order.length): number {
  const binned = column.isOrdered && column.distinct > MAX_BINS;
  return explainedIn(column, outcome, count, binned ? Math.max(MIN_BIN_ROWS, count / MAX_BINS) : 1);
}

/** Spearman's correlation, squared. 0 for categories. */
export function monotonePower(column: RankedSeries, target: RankedSeries): number {
  if (!column.isOrdered || !target.isOrdered) return 0;
  return squared(correlation(column.ranks, target.ranks));
}

/** A numeric target is replaced by its ranks, which are robust to outliers. */
export const rankedTarget = (target: SampledTarget): Target =>
  target.task === "regression" ? regressionTarget(target.ranks) : target;

/** From 0 to 1, over all rows, or with `count` over those that have a value. */
export function predictivePower(
  column: RankedSeries,
  target: SampledTarget,
  count = column.order.length,
): number {
  const outcome = rankedTarget(target);
  const binned = explainedShare(column, outcome, count);
  if (!column.isOrdered || binned < MIN_SHARP_POWER / 2) return binned;
  const sharp = explainedIn(column, outcome, count, 1);
  const monotone = count === column.present ? monotonePower(column, target) : 0;
  const linear = monotone >= MIN_RANK_SUPPORT ? squared(correlation(column.values, target.values)) : 0;
  return Math.max(binned, sharp >= MIN_SHARP_POWER ? sharp : 0, monotone, linear);
}

export function entropyOf(counts: ArrayLike<number>): number {
  const total = sum(counts);
  return -sum(Array.from(counts, (count) => (count > 0 ? (count / total) * log(count / total) : 0)));
}

/** The total entropy of these rows' targets, in nats. A numeric target is cut into quartiles. */
export function informationIn(target: SampledTarget, rows: Int32Array): number {
  const bands =
    target.task !== "regression"
      ? take(target.values, rows)
      : take(target.ranks, rows).map((rank) => Math.floor((4 * rank) / target.present));
  return rows.length * entropyOf(tally(bands, target.classes || 4));
}

/** A Bonferroni-style test: whether this many nats is more than the best of `columns` would explain by chance. */
export function exceedsChance(information: number, columns: number): boolean {
  return information >= log(Math.max(1, columns)) + CHANCE_MARGIN;
}
