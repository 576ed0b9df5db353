// Held-out rows that the models have seen in training, under another row number.
import { hashRows } from "../../../data/profile/duplicates.ts";
import type { Column } from "../../../data/table.ts";
import { take } from "../../../math/arrays.ts";
import { hashText } from "../../../math/hash.ts";
import type { Random } from "../../../math/random.ts";

/** Some rows of a table. Both sides of a split list the same columns, in the same order. */
export interface Side {
  columns: readonly Column[];
  rows: Int32Array;
  /** One for each of `rows`. */
  truth: Float64Array;
}

export interface Duplicates {
  /** How many held-out rows were looked for, and how many of those were found. */
  checked: number;
  found: number;
  /** The share with a copy; an estimate where only a sample of the training rows was searched. */
  share: number;
  /** The share that matches a training row when each column is shuffled, as happens with few possible rows. */
  byChance: number;
}

const MOST_CELLS = 600_000;
const MOST_HELD_OUT = 2000;
/** A row that makes up more of the table than this is a common case, such as all zeros, and not a copy. */
const COMMON = { share: 0.02, rows: 10 };

/** Two files number their labels differently, so across files a label stands for itself by its hash. */
function cellsOf(column: Column, rows: Int32Array, bySpelling: boolean): Column {
  if (column.storage === "numbers") return { ...column, values: take(column.values, rows) };
  const codes = take(column.codes, rows);
  if (!bySpelling) return { ...column, codes };
  const hashes = new Int32Array(column.labels.length);
  for (let at = 0; at < codes.length; at++) {
    const code = codes[at];
    if (code < 0) continue;
    hashes[code] ||= hashText(column.labels[code]);
    codes[at] = hashes[code];
  }
  return { ...column, codes };
}

function placesIn({ length }: Int32Array, most: number, random: Random): Int32Array {
  const count = Math.min(length, most);
  // One from each of equal stretches, which costs nothing on a million rows.
  return new Int32Array(count).map((_, at) => {
    const [start, end] = [at, at + 1].map((edge) => Math.floor((edge * length) / count));
    return start + random.below(end - start);
  });
}

/** A copy is the same in every listed column, and in the target. */
export function findDuplicates(train: Side, heldOut: Side, random: Random): Duplicates {
  const bySpelling = train.columns[0] !== heldOut.columns[0];
  const [searched, sought] = [
    { side: train, most: Math.floor(MOST_CELLS / (train.columns.length + 5)) },
    { side: heldOut, most: MOST_HELD_OUT },
  ].map(({ side, most }) => {
    const places = placesIn(side.rows, most, random);
    const rows = take(side.rows, places);
    const cells = side.columns.map((column) => cellsOf(column, rows, bySpelling));
    return { cells, keys: hashRows(cells, rows.length), truth: take(side.truth, places) };
  });
  const checked = sought.keys.length;
  for (const column of sought.cells)
    random.shuffle(column.storage === "numbers" ? column.values : column.codes);
  const shuffled = hashRows(sought.cells, checked);

  const seen = new Map([...sought.keys, ...shuffled].map((key) => [key, new Map<number, number>()]));
  for (let at = 0; at < searched.keys.length; at++) {
    const byTruth = seen.get(searched.keys[at]);
    byTruth?.set(searched.truth[at], (byTruth.get(searched.truth[at]) ?? 0) + 1);
  }
  const common = Math.max(COMMON.rows, COMMON.share * searched.keys.length);
  const copies = Array.from(sought.keys, (key, at) => seen.get(key)?.get(sought.truth[at]) ?? 0);
  const found = copies.filter((count) => count > 0 && count <= common).length;
  // A single copy is found only as often as its row is among those searched.
  const missed =
    copies.filter((count) => count === 1).length * (train.rows.length / searched.keys.length - 1);
  return {
    checked,
    found,
    share: Math.min(1, (found + missed) / checked),
    byChance: shuffled.filter((key) => (seen.get(key)?.size ?? 0) > 0).length / checked,
  };
}
