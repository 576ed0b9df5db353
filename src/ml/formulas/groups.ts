// Statistics by key: the one thing that a formula learns from training rows.
import type { Column } from "../../data/table.ts";
import { descendingOrder } from "../../math/arrays.ts";
import { KeyEncoder } from "./keys.ts";
import { RunningStatistics, type Statistic } from "./running-statistics.ts";

export interface GroupValues {
  /** The position of its call in the formula's text. */
  at: number;
  keys: string[];
  values: Float64Array;
  /** The overall statistic, for unseen keys. */
  otherwise: number;
}

const MAX_GROUPS = 10_000;

/** Without `values`, rows are only counted. */
export function fitGroups(
  key: Column,
  rows: Int32Array,
  values: Float64Array | undefined,
  statistic: Statistic,
): Omit<GroupValues, "at"> {
  const encoder = new KeyEncoder();
  const codes = encoder.encode(key, rows);
  const { keys } = encoder;
  const groups = keys.map(() => new RunningStatistics());
  const whole = new RunningStatistics();
  codes.forEach((code, at) => {
    if (values && Number.isNaN(values[at])) return;
    if (values) whole.add(values[at]);
    if (code >= 0) groups[code].add(values?.[at] ?? 1);
  });
  const largest = [...descendingOrder(groups.map(({ count }) => count)).subarray(0, MAX_GROUPS)];
  return {
    keys: largest.map((code) => keys[code]),
    values: Float64Array.from(largest, (code) => statistic(groups[code], rows.length)),
    otherwise: statistic(whole, rows.length),
  };
}

export function applyGroups(
  { keys, values, otherwise }: GroupValues,
  key: Column,
  rows: Int32Array,
): Float64Array {
  return Float64Array.from(new KeyEncoder(keys).encode(key, rows), (code) =>
    code < 0 ? Number.NaN : (values[code] ?? otherwise),
  );
}
