// Statistics by key: the one thing that a formula learns from training rows.
import type { Column } from "../../data/table.ts";
import { ascendingOrder } from "../../math/arrays.ts";
import { KeyNumbers } from "./keys.ts";
import { Running, type Statistic } from "./running.ts";

export interface GroupValues {
  /** Where its call stands in the formula. */
  at: number;
  keys: string[];
  values: Float64Array;
  /** For any other key. */
  otherwise: number;
}

const MAX_GROUPS = 10_000;

/** Without `values`, rows are only counted. */
export function learnGroups(
  key: Column,
  rows: Int32Array,
  values: Float64Array | undefined,
  statistic: Statistic,
): Omit<GroupValues, "at"> {
  const numbers = new KeyNumbers();
  const places = numbers.of(key, rows);
  const { keys } = numbers;
  const groups = keys.map(() => new Running());
  const whole = new Running();
  places.forEach((place, at) => {
    if (values && Number.isNaN(values[at])) return;
    if (values) whole.add(values[at]);
    if (place >= 0) groups[place].add(values?.[at] ?? 1);
  });
  const largest = [...ascendingOrder(groups.map(({ count }) => -count)).subarray(0, MAX_GROUPS)];
  return {
    keys: largest.map((place) => keys[place]),
    values: Float64Array.from(largest, (place) => statistic(groups[place], rows.length)),
    otherwise: statistic(whole, rows.length),
  };
}

export function applyGroups(
  { keys, values, otherwise }: GroupValues,
  key: Column,
  rows: Int32Array,
): Float64Array {
  return Float64Array.from(new KeyNumbers(keys).of(key, rows), (place) =>
    place < 0 ? Number.NaN : (values[place] ?? otherwise),
  );
}
