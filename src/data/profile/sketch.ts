// A bottom-k sketch of row hashes, which recognises training rows later without storing them.
import { indicesWhere } from "../../math/arrays.ts";
import { hashText, mixBits } from "../../math/hash.ts";
import type { Column } from "../table.ts";
import { matchKey } from "../typing/match-key.ts";

/** The smallest hashes of the rows, ascending. Stored models hold these, so the hash must never change. */
export type Sketch = Int32Array;

/** 256 kB in a model file. */
const MAX_HASHES = 65_536;
/** The limit in model formats 1 and 2. */
const LEGACY_MAX_HASHES = 2048;
/** Up to this share of matches is put down to duplicates and hash collisions, and says nothing of the other rows. */
const MAX_CHANCE_SHARE = 0.01;

function hashCells(columns: readonly Column[], rows: Int32Array): Int32Array {
  const hashes = new Int32Array(rows.length);
  const number = new DataView(new ArrayBuffer(8));
  const hashNumber = (value: number): number => {
    number.setFloat64(0, Number.isNaN(value) ? Infinity : value + 0);
    return mixBits(number.getInt32(0)) ^ number.getInt32(4);
  };
  for (const column of columns) {
    const ofLabel =
      column.storage === "labels" ? column.labels.map((label) => hashText(matchKey(label))) : [];
    for (let at = 0; at < rows.length; at++) {
      const cell =
        column.storage === "numbers"
          ? hashNumber(column.values[rows[at]])
          : (ofLabel[column.codes[rows[at]]] ?? 0);
      hashes[at] = mixBits(hashes[at] + 1) ^ cell;
    }
  }
  return hashes.map(mixBits);
}

export function sketchRows(columns: readonly Column[], rows: Int32Array): Sketch {
  return hashCells(columns, rows)
    .sort()
    .filter((hash, at, all) => hash !== all[at - 1])
    .slice(0, MAX_HASHES);
}

/** The largest hash for which absence from the sketch proves that a row is new. */
function limitOf(sketch: Sketch): number {
  const isCut = sketch.length === MAX_HASHES || sketch.length === LEGACY_MAX_HASHES;
  return isCut ? sketch[sketch.length - 1] : Infinity;
}

/** About how many of these rows were among the sketched ones: exact if the sketch holds them all, else by sampling. */
export function countSketched(sketch: Sketch, columns: readonly Column[], rows: Int32Array): number {
  const limit = limitOf(sketch);
  const comparable = hashCells(columns, rows).filter((hash) => hash <= limit);
  const known = new Set(sketch);
  return Math.round(
    (comparable.filter((hash) => known.has(hash)).length / Math.max(1, comparable.length)) * rows.length,
  );
}

/** The indices of the rows that may have been sketched. Once some match, so may every row beyond the sketch's limit. */
export function findSketched(sketch: Sketch, columns: readonly Column[], rows: Int32Array): Int32Array {
  const [hashes, known, limit] = [hashCells(columns, rows), new Set(sketch), limitOf(sketch)];
  const matches = indicesWhere(rows.length, (at) => known.has(hashes[at]));
  const comparable = hashes.filter((hash) => hash <= limit).length;
  if (comparable > 0 && matches.length <= MAX_CHANCE_SHARE * comparable) return matches;
  return indicesWhere(rows.length, (at) => known.has(hashes[at]) || hashes[at] > limit);
}
