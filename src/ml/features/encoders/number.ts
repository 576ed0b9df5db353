import type { Column } from "../../../data/table.ts";
import { quote } from "../../../format/text.ts";
import { take } from "../../../math/arrays.ts";
import type { Encoder } from "./encoder.ts";

export function numbersAt(column: Column, rows: Int32Array): Float64Array {
  if (column.storage !== "numbers") throw new TypeError(`${quote(column.name)} does not hold numbers.`);
  return take(column.values, rows);
}

export const numberEncoder: Encoder<null> = {
  fit: () => ({ state: null }),
  apply: (_state, column, rows) => [{ name: column.name, role: "number", values: numbersAt(column, rows) }],
};
