// Remembers enough of some rows to recognise them later, without keeping them.
import { hashText, scramble } from "../../math/hash.ts";
import type { Column } from "../table.ts";
import { matchKey } from "../values.ts";

/** The smallest hashes of the rows, ascending. Stored models hold these, so the hash must never change. */
export type Sketch = Int32Array;

const MOST_HASHES = 2048;

function hashCells(columns: readonly Column[], rows: Int32Array): Int32Array {
  const hashes = new Int32Array(rows.length);
  const number = new DataView(new ArrayBuffer(8));
  const hashNumber = (value: number): number => {
    number.setFloat64(0, Number.isNaN(value) ? Infinity : value + 0);
    return scramble(number.getInt32(0)) ^ number.getInt32(4);
  };
  for (const column of columns) {
    const ofLabel =
      column.storage === "labels" ? column.labels.map((label) => hashText(matchKey(label))) : [];
    for (let at = 0; at < rows.length; at++) {
      const cell =
        column.storage === "numbers"
          ? hashNumber(column.values[rows[at]])
          : (ofLabel[column.codes[rows[at]]] ?? 0);
      hashes[at] = scramble(hashes[at] + 1) ^ cell;
    }
  }
  return hashes.map(scramble);
}

export function sketchRows(columns: readonly Column[], rows: Int32Array): Sketch {
  return hashCells(columns, rows)
    .sort()
    .filter((hash, at, all) => hash !== all[at - 1])
    .slice(0, MOST_HASHES);
}

/** About how many of these rows were among the sketched ones: exact up to 2,048, and by sampling beyond. */
export function countSketched(sketch: Sketch, columns: readonly Column[], rows: Int32Array): number {
  const limit = sketch.length < MOST_HASHES ? Infinity : sketch[sketch.length - 1];
  const comparable = hashCells(columns, rows).filter((hash) => hash <= limit);
  const known = new Set(sketch);
  return Math.round(
    (comparable.filter((hash) => known.has(hash)).length / Math.max(1, comparable.length)) * rows.length,
  );
}
