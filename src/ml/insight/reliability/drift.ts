// Finds how new rows differ from the training rows. Every check compares one share then and now, and counts
// only if the gap is both too large for chance and large enough to matter.

import type { Column, NumberColumn } from "../../../data/table.ts";
import { isoDate } from "../../../data/typing/clean-text.ts";
import { percent } from "../../../format/numbers.ts";
import { counted, quote } from "../../../format/text.ts";
import { log } from "../../../math/elementary.ts";
import { sum } from "../../../math/statistics.ts";
import {
  type Counts,
  countBuckets,
  countedRows,
  type Distribution,
  lengthsOf,
  type NumberBuckets,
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
const MIN_GAP = 0.1;
const MIN_OUTSIDE = 0.05;
/** A value this many training ranges beyond the range is reported even alone. */
const FAR_RANGES = 10;

type Share = [hits: number, rows: number];

interface Comparison {
  before: number;
  now: number;
  gap: number;
  isReal: boolean;
}

type Compare = (before: Share, now: Share) => Comparison;
type Finding = Pick<Drift, "kind" | "before" | "now"> & { how: string };

/** Half the G statistic of the two-by-two table: chance gives as much about once in exp(this) times, or less. */
export function evidenceOfChange(before: Share, now: Share): number {
  const term = (count: number, rows: number): number => (count > 0 ? count * log(count / rows) : 0);
  const fit = (hits: number, rows: number): number => term(hits, rows) + term(rows - hits, rows);
  return fit(...before) + fit(...now) - fit(before[0] + now[0], before[1] + now[1]);
}

function finding(kind: DriftKind, change: string, what: string, { before, now }: Comparison): Finding {
  return {
    kind,
    before,
    now,
    how: `${change}: ${percent(now)} of ${what}, against ${percent(before)} in training`,
  };
}

export function spellValue({ kind }: NumberColumn, value: number): string {
  if (kind === "datetime") return isoDate(value);
  return String(Math.abs(value) >= 1e5 ? Math.round(value) : Number(value.toPrecision(6)));
}

/** The buckets from `first` up to, but not including, `end`. */
const shareIn = ({ counts }: Counts, first: number, end?: number): Share => [
  sum(counts.slice(first, end)),
  sum(counts),
];

function widest<Each extends Comparison>(comparisons: readonly Each[]): Each | undefined {
  return comparisons.filter(({ isReal }) => isReal).sort((a, b) => Math.abs(b.gap) - Math.abs(a.gap))[0];
}

function checkBlanks(before: Counts, now: Counts, compare: Compare): Finding | undefined {
  const blanks = ({ counts, missing }: Counts): Share => [missing, missing + sum(counts)];
  const found = compare(blanks(before), blanks(now));
  if (!found.isReal || Math.abs(found.gap) < MIN_GAP) return undefined;
  return finding("missing", `is blank ${found.gap > 0 ? "more" : "less"} often`, "the rows lack it", found);
}

function checkMix(
  levels: readonly string[],
  before: Counts,
  now: Counts,
  compare: Compare,
): Finding | undefined {
  const all = before.counts.map((_, at) => ({
    at,
    ...compare(shareIn(before, at, at + 1), shareIn(now, at, at + 1)),
  }));
  // Labels were listed partly because luck made them common, so the rest are expected to grow by about that luck.
  const [rest, rows] = shareIn(before, levels.length);
  const luck = rest > 0 ? sum(before.counts.slice(0, -1).map(Math.sqrt)) : 0;
  const beyondLuck = compare([Math.min(rows, rest + luck), rows], shareIn(now, levels.length));
  const restGrew = beyondLuck.isReal && beyondLuck.gap > 0;
  const found = widest(all.filter(({ at, gap }) => at < levels.length || gap < 0 || restGrew));
  if (!found || sum(all.map(({ gap }) => Math.abs(gap))) / 2 < MIN_GAP) return undefined;
  const label = found.at < levels.length ? quote(levels[found.at]) : "rare or new categories";
  return finding("categories", "has another mix of categories", `its values are ${label}`, found);
}

function checkShape(
  column: NumberColumn,
  { cuts }: NumberBuckets,
  before: Counts,
  now: Counts,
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
    const [lower, upper] = [-above[low].gap, above[high].gap].map((gap) => gap / -inside.gap);
    return Math.min(lower, upper) > 0.15 ? [{ low, high, ...inside }] : [];
  });
  const [shift, spread] = [widest(above), widest(middles)];
  if (spread && Math.abs(spread.gap) >= MIN_GAP) {
    const between = `its values lie between ${spellValue(column, cuts[spread.low])} and ${spellValue(column, cuts[spread.high])}`;
    return finding("spread", `is ${spread.gap < 0 ? "more" : "less"} spread out`, between, spread);
  }
  if (!shift || Math.abs(shift.gap) < MIN_GAP) return undefined;
  const [up, down, beyond] =
    column.kind === "datetime" ? ["later", "earlier", "after"] : ["up", "down", "above"];
  const what = `its values are ${beyond} ${spellValue(column, shift.cut)}`;
  return finding("shift", `has shifted ${shift.gap > 0 ? up : down}`, what, shift);
}

function checkRange(
  column: NumberColumn,
  { range: [lowest, highest] }: NumberBuckets,
  before: Counts,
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
  if (!isFar && !(found.isReal && found.gap >= MIN_OUTSIDE)) return undefined;
  const range = `${spellValue(column, lowest)} to ${spellValue(column, highest)}`;
  const how = `is outside its training range (${range}) in ${counted(outside, "row")}, as far as ${spellValue(column, furthest)}`;
  return { kind: "range", before: 0, now: found.now, how };
}

function checkValues(
  column: Column,
  before: Distribution,
  now: Counts,
  rows: Int32Array,
  compare: Compare,
): (Finding | undefined)[] {
  const { buckets } = before;
  if (!buckets) return [];
  if ("levels" in buckets) return [checkMix(buckets.levels, before, now, compare)];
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
  const sample = countedRows(rows);
  const comparisons = sum(training.map(({ counts }) => counts.length + 3));
  const needed = rows.length < MIN_DRIFT_ROWS ? Infinity : log(comparisons / FALSE_ALARM_BOUND);
  const drifts = training.flatMap((before, at) => {
    const own = columns[at];
    const isLength = own.storage === "labels" && before.buckets !== undefined && "cuts" in before.buckets;
    const column = isLength ? lengthsOf(own) : own;
    const now = countBuckets(before.buckets, column, sample);
    const compare: Compare = (old, fresh) => {
      const [then, since] = [old, fresh].map(([hits, all]) => hits / Math.max(1, all));
      const isReal = evidenceOfChange(old, fresh) / before.clustering > needed;
      return { before: then, now: since, gap: since - then, isReal };
    };
    return [checkBlanks(before, now, compare), ...checkValues(column, before, now, rows, compare)]
      .filter((found) => found !== undefined)
      .map(({ how, ...found }) => ({
        column: column.name,
        ...found,
        message: `${isLength && found.kind !== "missing" ? "The length of " : ""}${quote(column.name)} ${how}.`,
      }));
  });
  return drifts.sort((a, b) => Math.abs(b.now - b.before) - Math.abs(a.now - a.before));
}
