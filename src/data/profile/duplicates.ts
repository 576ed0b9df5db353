import { sortedPresent } from "../../math/arrays.ts";
import { digest, hashText, mixBits } from "../../math/hash.ts";
import { countDistinct } from "../../math/statistics.ts";
import type { Column, Table } from "../table.ts";

/** A 52-bit hash a row. Two of a million different rows share one about once in 10,000 tables. */
export function hashRows(columns: readonly Column[], rows: number): Float64Array {
  const first = new Int32Array(rows);
  const second = new Int32Array(rows);
  const mix = (row: number, word: number): void => {
    first[row] = mixBits(first[row] ^ word) + 1;
    second[row] = mixBits(second[row] + Math.imul(word, 0x9e3779b1)) + 7;
  };
  const number = new Float64Array(1);
  const words = new Int32Array(number.buffer);
  for (const column of columns) {
    for (let row = 0; row < rows; row++) {
      if (column.storage === "labels") {
        mix(row, column.codes[row]);
        continue;
      }
      // Adding zero turns −0 into 0. NaN has many bit patterns, and no cell is infinite.
      number[0] = Number.isNaN(column.values[row]) ? Infinity : column.values[row] + 0;
      mix(row, words[0]);
      mix(row, words[1]);
    }
  }
  return new Float64Array(rows).map((_, row) => (first[row] >>> 0) * 2 ** 20 + (second[row] >>> 12));
}

/** The number of rows that repeat an earlier row in every column. */
export function countDuplicateRows({ columns, rows }: Table): number {
  return rows - countDistinct(sortedPresent(hashRows(columns, rows)));
}

/** Changes with any cell, name or kind. */
export function hashTable({ columns, rows }: Table): string {
  const described = columns.flatMap((column) => [
    hashText(`${column.kind} ${column.name}`),
    hashText(column.storage === "labels" ? digest(column.labels.map(hashText)) : ""),
  ]);
  return digest([...described, hashText(digest(new Int32Array(hashRows(columns, rows).buffer)))]);
}
