// The rows and columns that the detectors read: a bounded sample, with each column sorted once.

import type { Column, ColumnKind } from "../../../data/table.ts";
import { countBelow, sortedPresent, take, tally } from "../../../math/arrays.ts";
import type { Random } from "../../../math/random.ts";
import { countDistinct } from "../../../math/statistics.ts";
import { codesAsValues } from "../../features/encoders/levels.ts";
import type { Target, Task } from "../../target.ts";

export interface RankedSeries {
  /** NaN is missing. */
  values: Float64Array;
  /** False for the codes of categories. */
  isOrdered: boolean;
  /** The rows by ascending value, and then those without one. Ties keep the sample's random order. */
  order: Int32Array;
  /** Ties share the mean of their places. */
  ranks: Float64Array;
  /** How many rows have a value, and how many different values they have. */
  present: number;
  distinct: number;
}

export interface SampledColumn extends RankedSeries {
  name: string;
  kind: ColumnKind;
  /** What the codes stand for. */
  labels?: readonly string[];
}

export interface SampledTarget extends RankedSeries {
  name: string;
  task: Task;
  /** 0 for regression. */
  classes: number;
}

/** Oversampling: a rare class is topped up to `rows`, from a pool of `searched` times the sample's size. */
const RARE_CLASS = { rows: 30, searched: 50 };

export function rankSeries(values: Float64Array, isOrdered: boolean): RankedSeries {
  const sorted = sortedPresent(values);
  const present = sorted.length;
  const order = new Int32Array(values.length);
  const ranks = new Float64Array(values.length);
  const tied = new Int32Array(present + 1);
  for (let row = 0; row < values.length; row++) {
    const first = Number.isNaN(values[row]) ? present : countBelow(sorted, values[row]);
    order[first + tied[first]++] = row;
    ranks[row] = first;
  }
  for (let row = 0; row < values.length; row++)
    ranks[row] = ranks[row] === present ? Number.NaN : ranks[row] + (tied[ranks[row]] - 1) / 2;
  return { values, isOrdered, order, ranks, present, distinct: countDistinct(sorted) };
}

export function sampleColumn(column: Column, rows: Int32Array): SampledColumn {
  const { name, kind } = column;
  if (column.storage === "numbers") return { name, kind, ...rankSeries(take(column.values, rows), true) };
  const values = codesAsValues(take(column.codes, rows));
  return { name, kind, labels: column.labels, ...rankSeries(values, false) };
}

export function sampleTarget(
  name: string,
  { values, task, classes }: Target,
  rows: Int32Array,
): SampledTarget {
  return { name, task, classes, ...rankSeries(take(values, rows), task === "regression") };
}

/** About `count` of the rows in random order, and up to half as many again from rare classes. */
export function sampleRows(rows: Int32Array, target: Target, count: number, random: Random): Int32Array {
  const searched = Math.min(rows.length, count * (target.task !== "regression" ? RARE_CLASS.searched : 1));
  const drawn = random.shuffle(rows.slice(), searched).subarray(0, searched);
  if (searched <= count) return drawn;
  const chosen = [...drawn.subarray(0, count)];
  const sizes = tally(take(target.values, drawn.subarray(0, count)), target.classes);
  const minClassRows = Math.min(RARE_CLASS.rows, count / 2 / target.classes);
  for (const row of drawn.subarray(count)) if (sizes[target.values[row]]++ < minClassRows) chosen.push(row);
  return random.shuffle(Int32Array.from(chosen));
}

/** The first of the rows with each key. There is one key for each of `rows`. */
export function firstOfEach<Key>(rows: Int32Array, keys: ArrayLike<Key>): Int32Array {
  const seen = new Set<Key>();
  return rows.filter((_, at) => !seen.has(keys[at]) && seen.add(keys[at]));
}

/** The rows of each distinct value, in order. Rows with a missing value are left out. */
export function tiedRows({ values, order, present }: RankedSeries): Int32Array[] {
  const runs: Int32Array[] = [];
  for (let start = 0, end = 1; end <= present; end++) {
    if (end < present && values[order[end]] === values[order[start]]) continue;
    runs.push(order.subarray(start, end));
    start = end;
  }
  return runs;
}
