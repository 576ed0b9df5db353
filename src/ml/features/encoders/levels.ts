import type { Column } from "../../../data/table.ts";
import { asLabels } from "../../../data/values.ts";
import { take, tally } from "../../../math/arrays.ts";
import { matchLabels } from "../../target-column.ts";

export const MISSING = -1;
export const UNSEEN = -2;

/** What every category encoder keeps. */
export interface Levels {
  levels: string[];
}

/** The labels in these rows, most frequent first. Ties go by spelling, so row order plays no part. */
export function mostFrequentLevels(column: Column, rows: Int32Array, maxLevels: number): string[] {
  const { labels, codes } = asLabels(column);
  const counts = tally(take(codes, rows), labels.length);
  return [...labels.keys()]
    .filter((code) => counts[code] > 0)
    .sort((a, b) => counts[b] - counts[a] || (labels[a] < labels[b] ? -1 : 1))
    .slice(0, maxLevels)
    .map((code) => labels[code]);
}

/** Each row's index in `levels`, or MISSING or UNSEEN. */
export function levelsAt(levels: readonly string[], column: Column, rows: Int32Array): Int32Array {
  const { labels, codes } = asLabels(column);
  const places = matchLabels(labels, levels).map((place) => (place < 0 ? UNSEEN : place));
  return rows.map((row) => (codes[row] < 0 ? MISSING : places[codes[row]]));
}

/** The result of `levelsAt` as floats, with NaN for a missing or unseen label. */
export function codesAsValues(places: Int32Array): Float64Array {
  return new Float64Array(places).map((place) => (place < 0 ? Number.NaN : place));
}
