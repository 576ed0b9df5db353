// How much of the target one column explains alone, without fitting a model. For numbers this estimates R² on
// ranks, and for classes the share of the Gini impurity removed. Every estimate is unbiased, so noise gets about 0.
import { take, tally } from "../../../math/arrays.ts";
import { clamp, log } from "../../../math/elementary.ts";
import { correlation, dot, mean, sum } from "../../../math/statistics.ts";
import type { Task } from "../../target.ts";
import type { SampledTarget, Series } from "./sample.ts";

/** Class numbers, or numbers where `classes` is 0. */
interface Outcome {
  values: Float64Array;
  task: Task;
  classes: number;
}

const MAX_BINS = 20;
const MIN_BIN_ROWS = 8;
/** Bins blur a sharp relation, and neighbours are noisy on a weak one. From here up, neighbours are believed. */
const SHARP = 0.7;
/** Pearson's r can rest on one outlier, so it counts only where the ranks agree this well. */
const MIN_RANK_SUPPORT = 0.7;
/** In nats: how far beyond the best of all the columns' luck a relation must be. */
const MARGIN_OVER_LUCK = 10;

const squared = (r: number): number => r * r || 0;

/** The expected disagreement of two different rows of a stretch: the chance of two classes, or the variance. */
function spreadIn({ task, values, classes }: Outcome, order: Int32Array, start: number, end: number): number {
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

/** Each row's own part in the spread of the rows. Rare categories often have more than the average. */
function squaredDeviations({ task, values, classes }: Outcome, rows: Int32Array): (row: number) => number {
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
 * The share of the outcome's spread that goes when the first `count` rows of the column's order are cut into
 * stretches of at least `least` rows. A lone number is compared with the one before it; a lone category tells nothing.
 */
function explainedIn(column: Series, outcome: Outcome, count: number, least: number): number {
  const { values, order, present, isOrdered } = column;
  const whole = count > 1 ? spreadIn(outcome, order, 0, count) : 0;
  if (!(whole > 0)) return 0;
  const deviationOf = squaredDeviations(outcome, order.subarray(0, count));
  let [within, between] = [0, 0];
  for (let start = 0, end = 1; end <= count; end++) {
    const isTied = end > present || values[order[end]] === values[order[end - 1]];
    if (end < count && end !== present && (isTied || end - start < least)) continue;
    if (end - start > 1) within += (end - start) * spreadIn(outcome, order, start, end);
    else if (!isOrdered || start >= present) within += deviationOf(order[start]);
    else if (start > 0) {
      const gap = outcome.values[order[start]] - outcome.values[order[start - 1]];
      between += outcome.task !== "regression" ? Number(gap !== 0) : (gap * gap) / 2;
    }
    start = end;
  }
  // Even classes that a column separates perfectly must meet somewhere along it.
  const borders = Math.max(0, outcome.classes - 1);
  return clamp(1 - (within + Math.max(0, between - borders)) / (count * whole), 0, 1);
}

/** By categories, or by bins of numbers. Rows without a value are one more. */
export function explainedBy(column: Series, outcome: Outcome, count = column.order.length): number {
  const binned = column.isOrdered && column.distinct > MAX_BINS;
  return explainedIn(column, outcome, count, binned ? Math.max(MIN_BIN_ROWS, count / MAX_BINS) : 1);
}

/** Spearman's correlation, squared. 0 for categories. */
export function monotonePower(column: Series, target: Series): number {
  if (!column.isOrdered || !target.isOrdered) return 0;
  return squared(correlation(column.ranks, target.ranks));
}

/** Numbers count by their ranks, which outliers cannot sway. */
export const outcomeOf = ({ task, classes, values, ranks }: SampledTarget): Outcome => ({
  task,
  classes,
  values: task === "regression" ? ranks : values,
});

/** From 0 to 1, over all rows, or with `count` over those that have a value. */
export function powerOf(column: Series, target: SampledTarget, count = column.order.length): number {
  const outcome = outcomeOf(target);
  const binned = explainedBy(column, outcome, count);
  if (!column.isOrdered || binned < SHARP / 2) return binned;
  const sharp = explainedIn(column, outcome, count, 1);
  const monotone = count === column.present ? monotonePower(column, target) : 0;
  const straight = monotone >= MIN_RANK_SUPPORT ? squared(correlation(column.values, target.values)) : 0;
  return Math.max(binned, sharp >= SHARP ? sharp : 0, monotone, straight);
}

export function entropyOf(counts: ArrayLike<number>): number {
  const total = sum(counts);
  return -sum(Array.from(counts, (count) => (count > 0 ? (count / total) * log(count / total) : 0)));
}

/** In nats: what it takes to tell the target of these rows, counting a number as at most one of four bands. */
export function informationIn(target: SampledTarget, rows: Int32Array): number {
  const bands =
    target.task !== "regression"
      ? take(target.values, rows)
      : take(target.ranks, rows).map((rank) => Math.floor((4 * rank) / target.present));
  return rows.length * entropyOf(tally(bands, target.classes || 4));
}

/** Whether explaining so many nats is more than the luckiest of so many columns would do. */
export function isBeyondLuck(information: number, columns: number): boolean {
  return information >= log(Math.max(1, columns)) + MARGIN_OVER_LUCK;
}
