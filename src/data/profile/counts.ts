import { sortedPresent, take, tally } from "../../math/arrays.ts";
import { countDistinct, sum } from "../../math/statistics.ts";
import type { Column, ColumnSchema } from "../table.ts";

export interface ColumnCounts extends Pick<ColumnSchema, "name" | "kind" | "storage"> {
  missing: number;
  /** The number of different values, not counting missing. */
  distinct: number;
  /** For free text, the mean number of characters in a row, as far as a model reads it. */
  meanLength?: number;
}

/** A model reads no further into a text than this. */
export const MAX_TEXT_CHARACTERS = 10_000;

/** `sorted` holds the non-missing values of `rows` rows. */
export function countSorted(
  { name, kind, storage }: Column,
  sorted: Float64Array,
  rows: number,
): ColumnCounts {
  return { name, kind, storage, missing: rows - sorted.length, distinct: countDistinct(sorted) };
}

export function countColumn(column: Column, rows?: Int32Array): ColumnCounts {
  const { name, kind, storage } = column;
  if (column.storage === "numbers") {
    const values = rows ? take(column.values, rows) : column.values;
    return countSorted(column, sortedPresent(values), values.length);
  }
  const codes = rows ? take(column.codes, rows) : column.codes;
  const counts = tally(codes, column.labels.length);
  return {
    name,
    kind,
    storage,
    missing: codes.length - sum(counts),
    distinct: counts.filter(Boolean).length,
    ...(kind === "text" && {
      meanLength:
        sum(counts.map((count, code) => count * Math.min(column.labels[code].length, MAX_TEXT_CHARACTERS))) /
        (codes.length || 1),
    }),
  };
}
