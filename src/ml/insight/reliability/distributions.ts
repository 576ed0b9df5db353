// A sketch of each training column: how many values fell in each of a few buckets.
import { type Column, isMissing, type LabelColumn, type NumberColumn } from "../../../data/table.ts";
import { countBelow, sortedPresent, take, tally } from "../../../math/arrays.ts";
import { Random } from "../../../math/random.ts";
import { mean } from "../../../math/statistics.ts";
import { levelsAt, MISSING, mostFrequentLevels, UNSEEN } from "../../features/encoders/levels.ts";

/** A bucket up to and including each cut, and one above them all. */
export interface NumberBuckets {
  cuts: number[];
  /** Of every training row, not only the counted ones. */
  range: [lowest: number, highest: number];
}

/** A bucket for each common label, and one for all others. */
interface LabelBuckets {
  levels: string[];
}

export interface BucketCounts {
  /** One per bucket. */
  counts: number[];
  missing: number;
}

export interface Distribution extends BucketCounts {
  /** Absent where only the missing values are monitored. */
  buckets?: NumberBuckets | LabelBuckets;
  /** The design effect: how many rows are worth one independent row. Above 1 where a group's rows are alike. */
  clustering: number;
  /** Whether any training row was blank, not only a counted one. Absent before model format 3. */
  hasMissing?: boolean;
  /** The earliest and latest value of the time column, which has no buckets. Absent before model format 3. */
  timeRange?: NumberBuckets["range"];
}

/** Enough to know any share to about a percentage point. */
const MAX_ROWS = 5000;
const CUT_SHARES = [0, 0.05, 0.1, 0.25, 0.4, 0.5, 0.6, 0.75, 0.9, 0.95];
const MAX_LEVELS = 20;
/** A rarer label would be among the most frequent by chance, and so seem to decline in new rows. */
const MIN_LEVEL_ROWS = 10;

export function sampleForCounts(rows: Int32Array): Int32Array {
  return new Random(0).sample(rows, MAX_ROWS);
}

export function hadNoMissing({ hasMissing, missing }: Distribution, trainedRows: number): boolean {
  return hasMissing === undefined ? missing === 0 && trainedRows <= MAX_ROWS : !hasMissing;
}

/** Texts seldom repeat, so their length is monitored instead. */
export function lengthsOf({ name, codes, labels }: LabelColumn): NumberColumn {
  const values = new Float64Array(codes).map((code) => (code < 0 ? Number.NaN : labels[code].length));
  return { name, kind: "text", storage: "numbers", values };
}

/** Each row's bucket, or MISSING. */
function bucketsAt(buckets: Distribution["buckets"], column: Column, rows: Int32Array): Int32Array {
  if (column.storage === "numbers") {
    const cuts = buckets && "cuts" in buckets ? buckets.cuts : [];
    return rows.map((row) =>
      Number.isNaN(column.values[row]) ? MISSING : countBelow(cuts, column.values[row]),
    );
  }
  const levels = buckets && "levels" in buckets ? buckets.levels : [];
  return levelsAt(levels, column, rows).map((place) => (place === UNSEEN ? levels.length : place));
}

export function bucketCount(buckets: Distribution["buckets"]): number {
  return buckets ? ("cuts" in buckets ? buckets.cuts : buckets.levels).length + 1 : 1;
}

export function countBuckets(
  buckets: Distribution["buckets"],
  column: Column,
  rows: Int32Array,
): BucketCounts {
  const places = bucketsAt(buckets, column, rows);
  return {
    counts: [...tally(places, bucketCount(buckets))],
    missing: places.filter((place) => place === MISSING).length,
  };
}

function chooseBuckets(column: Column, rows: Int32Array, sample: Int32Array): Distribution["buckets"] {
  if (column.storage === "labels") {
    const levels = mostFrequentLevels(column, sample, MAX_LEVELS);
    const { counts } = countBuckets({ levels }, column, sample);
    return { levels: levels.filter((_, at) => counts[at] >= MIN_LEVEL_ROWS) };
  }
  const sorted = sortedPresent(take(column.values, sample));
  if (sorted.length === 0) return undefined;
  let [lowest, highest] = [Infinity, -Infinity];
  for (let at = 0; at < rows.length; at++) {
    const value = column.values[rows[at]];
    if (value < lowest) lowest = value;
    if (value > highest) highest = value;
  }
  const cuts = new Set(CUT_SHARES.map((share) => sorted[Math.floor(share * sorted.length)]));
  return { cuts: [...cuts].filter((cut) => cut < highest), range: [lowest, highest] };
}

/** The variance of a mean over whole groups, relative to that over as many independent rows. */
function designEffect(places: Int32Array, groups: Int32Array, sampledShare: number): number {
  const center = mean(places);
  const totals = new Map<number, number>();
  let [apart, together] = [0, 0];
  places.forEach((place, at) => {
    totals.set(groups[at], (totals.get(groups[at]) ?? 0) + place - center);
    apart += (place - center) * (place - center);
  });
  for (const total of totals.values()) together += total * total;
  // The sample holds only part of each group, whereas new rows come in whole groups.
  return together > apart ? 1 + (together / apart - 1) / sampledShare : 1;
}

/** One for each column. New rows are expected to be later, so the `time` column's distribution is not monitored. */
export function sketchDistributions(
  columns: readonly Column[],
  rows: Int32Array,
  { groups, time }: { groups?: Int32Array; time?: string } = {},
): Distribution[] {
  const sample = sampleForCounts(rows);
  return columns.map((own) => {
    const column = own.kind === "text" && own.storage === "labels" ? lengthsOf(own) : own;
    const chosen = chooseBuckets(column, rows, sample);
    const buckets = column.name === time ? undefined : chosen;
    const timeRange = !buckets && chosen && "range" in chosen ? chosen.range : undefined;
    const hasMissing = rows.some((row) => isMissing(own, row));
    const clustering = groups
      ? designEffect(bucketsAt(buckets, column, sample), take(groups, sample), sample.length / rows.length)
      : 1;
    return { buckets, ...countBuckets(buckets, column, sample), clustering, hasMissing, timeRange };
  });
}
