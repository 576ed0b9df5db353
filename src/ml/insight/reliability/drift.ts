// Drift detection. Each check compares a proportion in the training rows and in the new rows by a G-test with
// Bonferroni's correction, and needs a minimum effect size too. The minimums are rules of thumb that trade
// sensitivity for false alarms, which docs/benchmarks.md counts.

import type { Column, NumberColumn } from "../../../data/table.ts";
import { isoDate } from "../../../data/typing/clean-text.ts";
import { counted, percent, quote } from "../../../format/index.ts";
import { log } from "../../../math/elementary.ts";
import { sum } from "../../../math/statistics.ts";
import {
  type BucketCounts,
  countBuckets,
  type Distribution,
  lengthsOf,
  type NumberBuckets,
  sampleForCounts,
} from "./distributions.ts";

export type DriftKind = "shift" | "spread" | "missing" | "categories" | "range";

export interface Drift {
  column: string;
  kind: DriftKind;
  /** The share that the message speaks of, in training and in the new rows. */
  before: number;
  now: number;
  message: string;
}

/** With fewer new rows, only values far out of range are reported. */
export const MIN_DRIFT_ROWS = 10;

/** Shared among all the comparisons of a batch. The bound is loose, so real false alarms are far rarer. */
const FALSE_ALARM_BOUND = 0.05;
const MIN_DELTA = 0.1;
const MIN_OUTSIDE = 0.05;
/** A value this many training ranges beyond the range is reported even alone. */
const FAR_RANGES = 10;

type Proportion = [hits: number, rows: number];

interface Comparison {
  before: number;
  now: number;
  delta: number;
  isSignificant: boolean;
}

type Compare = (before: Proportion, now: Proportion) => Comparison;
type Finding = Pick<Drift, "kind" | "before" | "now"> & { how: string };

/** Half the G statistic of the two-by-two table. Its p-value is at most about exp(-result). */
export function logLikelihoodRatio(before: Proportion, now: Proportion): number {
  const term = (count: number, rows: number): number => (count > 0 ? count * log(count / rows) : 0);
  const fit = (hits: number, rows: number): number => term(hits, rows) + term(rows - hits, rows);
  return fit(...before) + fit(...now) - fit(before[0] + now[0], before[1] + now[1]);
}

function finding(kind: DriftKind, change: string, what: string, { before, now }: Comparison): Finding {
  const how = `${change}: ${percent(now)} of ${what}, against ${percent(before)} in training`;
  return { kind, before, now, how };
}

export function formatColumnValue({ kind }: NumberColumn, value: number): string {
  if (kind === "datetime") return isoDate(value);
  return String(Math.abs(value) >= 1e5 ? Math.round(value) : Number(value.toPrecision(6)));
}

/** The buckets from `first` up to, but not including, `end`. */
const shareIn = ({ counts }: BucketCounts, first: number, end?: number): Proportion => [
  sum(counts.slice(first, end)),
  sum(counts),
];

function largestSignificant<Each extends Comparison>(comparisons: readonly Each[]): Each | undefined {
  return comparisons
    .filter(({ isSignificant }) => isSignificant)
    .sort((a, b) => Math.abs(b.delta) - Math.abs(a.delta))[0];
}

function checkMissing(before: BucketCounts, now: BucketCounts, compare: Compare): Finding | undefined {
  const missingShare = ({ counts, missing }: BucketCounts): Proportion => [missing, missing + sum(counts)];
  const found = compare(missingShare(before), missingShare(now));
  if (!found.isSignificant || Math.abs(found.delta) < MIN_DELTA) return undefined;
  return finding("missing", `is blank ${found.delta > 0 ? "more" : "less"} often`, "the rows lack it", found);
}

function checkCategories(
  levels: readonly string[],
  before: BucketCounts,
  now: BucketCounts,
  compare: Compare,
): Finding | undefined {
  const all = before.counts.map((_, at) => ({
    at,
    ...compare(shareIn(before, at, at + 1), shareIn(now, at, at + 1)),
  }));
  // The listed labels were picked for being frequent, so by regression to the mean the rest are expected to grow.
  const [rest, rows] = shareIn(before, levels.length);
  const selectionBias = rest > 0 ? sum(before.counts.slice(0, -1).map(Math.sqrt)) : 0;
  const corrected = compare([Math.min(rows, rest + selectionBias), rows], shareIn(now, levels.length));
  const restGrew = corrected.isSignificant && corrected.delta > 0;
  const found = largestSignificant(
    all.filter(({ at, delta }) => at < levels.length || delta < 0 || restGrew),
  );
  if (!found || sum(all.map(({ delta }) => Math.abs(delta))) / 2 < MIN_DELTA) return undefined;
  const label = found.at < levels.length ? quote(levels[found.at]) : "rare or new categories";
  return finding("categories", "has another mix of categories", `its values are ${label}`, found);
}

function checkShape(
  column: NumberColumn,
  { cuts }: NumberBuckets,
  before: BucketCounts,
  now: BucketCounts,
  compare: Compare,
): Finding | undefined {
  const above = cuts.map((cut, at) => ({ cut, ...compare(shareIn(before, at + 1), shareIn(now, at + 1)) }));
  // Between the cuts that leave about a tenth, or a quarter, of the training values on each side.
  const middles = [0.1, 0.25].flatMap((tail) => {
    const low = above.findLastIndex((each) => each.before >= 1 - tail - 0.02);
    const high = above.findIndex((each) => each.before <= tail + 0.02);
    if (low < 0 || high < 0) return [];
    const inside = compare(shareIn(before, low + 1, high + 1), shareIn(now, low + 1, high + 1));
    // A shift empties the middle too, but it fills one tail only.
    const [lower, upper] = [-above[low].delta, above[high].delta].map((delta) => delta / -inside.delta);
    return Math.min(lower, upper) > 0.15 ? [{ low, high, ...inside }] : [];
  });
  const [shift, spread] = [largestSignificant(above), largestSignificant(middles)];
  if (spread && Math.abs(spread.delta) >= MIN_DELTA) {
    const between = `its values lie between ${formatColumnValue(column, cuts[spread.low])} and ${formatColumnValue(column, cuts[spread.high])}`;
    return finding("spread", `is ${spread.delta < 0 ? "more" : "less"} spread out`, between, spread);
  }
  if (!shift || Math.abs(shift.delta) < MIN_DELTA) return undefined;
  const [up, down, beyond] =
    column.kind === "datetime" ? ["later", "earlier", "after"] : ["up", "down", "above"];
  const what = `its values are ${beyond} ${formatColumnValue(column, shift.cut)}`;
  return finding("shift", `has shifted ${shift.delta > 0 ? up : down}`, what, shift);
}

function checkRange(
  column: NumberColumn,
  { range: [lowest, highest] }: NumberBuckets,
  before: BucketCounts,
  rows: Int32Array,
  compare: Compare,
): Finding | undefined {
  let [present, outside, furthest, reach] = [0, 0, 0, 0];
  for (let at = 0; at < rows.length; at++) {
    const value = column.values[rows[at]];
    const beyond = Math.max(lowest - value, value - highest);
    if (!Number.isNaN(value)) present++;
    if (beyond > 0) outside++;
    if (beyond > reach) [furthest, reach] = [value, beyond];
  }
  const trained = sum(before.counts);
  // The two training values at the ends stand for those that chance puts beyond them.
  const found = compare([Math.min(2, trained), trained], [outside, present]);
  // More rows than training had reach further into a long tail.
  const isFar = highest > lowest && reach > FAR_RANGES * Math.max(1, present / trained) * (highest - lowest);
  if (!isFar && !(found.isSignificant && found.delta >= MIN_OUTSIDE)) return undefined;
  const range = `${formatColumnValue(column, lowest)} to ${formatColumnValue(column, highest)}`;
  const how = `is outside its training range (${range}) in ${counted(outside, "row")}, as far as ${formatColumnValue(column, furthest)}`;
  return { kind: "range", before: 0, now: found.now, how };
}

function checkValues(
  column: Column,
  before: Distribution,
  now: BucketCounts,
  rows: Int32Array,
  compare: Compare,
): (Finding | undefined)[] {
  const { buckets } = before;
  if (!buckets) return [];
  if ("levels" in buckets) return [checkCategories(buckets.levels, before, now, compare)];
  if (column.storage !== "numbers") return [];
  const range = checkRange(column, buckets, before, rows, compare);
  // Where most values have left the range, their shape within it adds nothing.
  return range && range.now > 0.5 ? [range] : [checkShape(column, buckets, before, now, compare), range];
}

/** `columns` are in the order of `training`. The largest change comes first. */
export function findDrift(
  training: readonly Distribution[],
  columns: readonly Column[],
  rows: Int32Array,
): Drift[] {
  const sample = sampleForCounts(rows);
  const comparisons = sum(training.map(({ counts }) => counts.length + 3));
  const needed = rows.length < MIN_DRIFT_ROWS ? Infinity : log(comparisons / FALSE_ALARM_BOUND);
  const drifts = training.flatMap((before, at) => {
    const own = columns[at];
    const isLength = own.storage === "labels" && before.buckets !== undefined && "cuts" in before.buckets;
    const column = isLength ? lengthsOf(own) : own;
    const now = countBuckets(before.buckets, column, sample);
    const compare: Compare = (old, fresh) => {
      const [then, since] = [old, fresh].map(([hits, all]) => hits / Math.max(1, all));
      const isSignificant = logLikelihoodRatio(old, fresh) / before.clustering > needed;
      return { before: then, now: since, delta: since - then, isSignificant };
    };
    return [checkMissing(before, now, compare), ...checkValues(column, before, now, rows, compare)]
      .filter((found) => found !== undefined)
      .map(({ how, ...found }) => ({
        column: column.name,
        ...found,
        message: `${isLength && found.kind !== "missing" ? "The length of " : ""}${quote(column.name)} ${how}.`,
      }));
  });
  return drifts.sort((a, b) => Math.abs(b.now - b.before) - Math.abs(a.now - a.before));
}
