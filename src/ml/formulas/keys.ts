import type { Column } from "../../data/table.ts";
import { matchKey } from "../../data/typing/match-key.ts";

/** Label-encodes key columns, so that 7, "7" and "7.0" get the same code in any table. */
export class KeyEncoder {
  readonly #numbers: Map<string, number>;

  constructor(known: readonly string[] = []) {
    this.#numbers = new Map(known.map((key, at) => [key, at]));
  }

  get keys(): string[] {
    return [...this.#numbers.keys()];
  }

  get size(): number {
    return this.#numbers.size;
  }

  /** −1 for a missing value. A new value gets the next code. */
  encode(column: Column, rows: Int32Array): Int32Array {
    const numberOf = (key: string): number =>
      this.#numbers.get(key) ?? this.#numbers.set(key, this.size).size - 1;
    if (column.storage === "numbers") {
      const { values } = column;
      return rows.map((row) => (Number.isNaN(values[row]) ? -1 : numberOf(String(values[row]))));
    }
    const ofCode = new Int32Array(column.labels.length).fill(-1);
    return rows.map((row) => {
      const code = column.codes[row];
      if (code < 0) return -1;
      if (ofCode[code] < 0) ofCode[code] = numberOf(matchKey(column.labels[code]));
      return ofCode[code];
    });
  }
}
