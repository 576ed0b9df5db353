import { requireColumn } from "../../data/column-access.ts";
import { InputError } from "../../data/input-error.ts";
import type { Column, Table } from "../../data/table.ts";
import { quote, quoteSome } from "../../format/index.ts";
import { take } from "../../math/arrays.ts";
import { discretize } from "../../math/information.ts";
import type { NamedFormula } from "../formulas/derived.ts";
import { Splitter } from "../splitting/splitter.ts";
import type { Target } from "../target.ts";
import { encodeTarget, type TargetSpec } from "../target-column.ts";

/** The target, and the constraints on splits. */
export interface ProblemSpec {
  target: TargetSpec;
  stratified: boolean;
  group?: string;
  time?: string;
  /** The metric's name, if it is a custom one. The others are always scored. */
  customMetric?: string;
  /** Engineered features that each job fits on its own training rows. */
  formulas?: NamedFormula[];
  /** Engineered features that read earlier rows or a second table. They fit nothing, so they are precomputed. */
  added?: { columns: Column[]; hash: string };
}

/** Each array has an entry for every row of the table. */
export interface ProblemRows {
  target: Target;
  groups?: Int32Array;
  times?: Float64Array;
}

/** A numeric target is stratified by deciles, or by fewer bands where that leaves this many rows in each. */
const ROWS_PER_BAND = 20;

/** A row with a missing value is a group of its own. */
function groupCodes(column: Column): Int32Array {
  if (column.storage === "labels") return column.codes.map((code, row) => (code < 0 ? ~row : code));
  const codes = new Map<number, number>();
  return Int32Array.from(column.values, (value, row) =>
    Number.isNaN(value) ? ~row : (codes.get(value) ?? codes.set(value, codes.size).size - 1),
  );
}

function timesOf(column: Column): Float64Array {
  if (column.storage === "numbers") return column.values;
  throw new InputError(
    `The time column ${quote(column.name)} must hold dates or numbers, but it holds labels (${quoteSome(column.labels, 3)}).`,
    "time",
  );
}

export function readProblem(table: Table, { target, group, time }: ProblemSpec): ProblemRows {
  return {
    target: encodeTarget(requireColumn(table, target.column, "target"), target),
    groups: group === undefined ? undefined : groupCodes(requireColumn(table, group, "group")),
    times: time === undefined ? undefined : timesOf(requireColumn(table, time, "time")),
  };
}

/** A splitter of the listed rows. Its strata come from those rows alone. */
export function splitterFor(
  { target, groups, times }: ProblemRows,
  stratified: boolean,
  rows: Int32Array,
): Splitter {
  const values = take(target.values, rows);
  const bands = Math.min(10, Math.ceil(rows.length / ROWS_PER_BAND));
  const strata = (): Int32Array =>
    new Int32Array(target.task !== "regression" ? values : discretize(values, bands).codes);
  return new Splitter(rows.length, {
    strata: stratified ? strata() : undefined,
    groups: groups && take(groups, rows),
    times: times && take(times, rows),
  });
}
