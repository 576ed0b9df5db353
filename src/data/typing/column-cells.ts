import type { Cell } from "../cell.ts";
import type { ColumnParser } from "./column-parser.ts";
import type { ColumnPlan, ExpectedFormat } from "./column-plan.ts";
import { chooseConvention } from "./convention.ts";
import { Dictionary } from "./dictionary.ts";
import { tryNotations } from "./notation.ts";

/** A column with no more distinct cells than this keeps their spellings. */
export const MAX_SPELLINGS = 256;
const LAST_PARSE_CHECK = 65_536;

export interface EncodedCells {
  dictionary: Dictionary;
  codes: Int32Array;
}

interface ParsedCells {
  parser: ColumnParser;
  convention: number;
  values: Float64Array;
}

/** Why a column must be read again: it needs its text after all, or another convention or format. */
export type RereadHint = "spellings" | { convention: number; format?: ExpectedFormat };

function ensureCapacity<Values extends Int32Array | Float64Array>(
  values: Values,
  length: number,
  expected: number,
  ArrayType: new (length: number) => Values,
): Values {
  if (length <= values.length) return values;
  const larger = new ArrayType(Math.ceil(Math.max(length * 1.2, Math.min(expected * 1.02, length * 64))));
  larger.set(values);
  return larger;
}

/**
 * Collects a column's cells. It starts with dictionary encoding, and once that holds many distinct numbers or dates
 * it switches to parsing each cell directly, so that no strings are kept.
 */
export class ColumnCells {
  readonly plan: ColumnPlan;
  readonly #hint?: RereadHint;
  #store: EncodedCells | ParsedCells = { dictionary: new Dictionary(), codes: new Int32Array(0) };
  #rows = 0;
  #nextParseCheck = MAX_SPELLINGS;

  constructor(plan: ColumnPlan, hint?: RereadHint) {
    this.plan = plan;
    this.#hint = hint;
  }

  /** Takes the cell at `at` of each row. `expected` is a guess at how many rows there will be in all. */
  add(rows: readonly Cell[][], at: number, expected: number): void {
    const store = this.#store;
    const start = this.#rows;
    this.#rows += rows.length;
    if ("values" in store) {
      store.values = ensureCapacity(store.values, this.#rows, expected, Float64Array);
      const { values, parser, convention } = store;
      for (let row = 0; row < rows.length; row++)
        values[start + row] = parser.readOne(rows[row][at], convention, start + row);
      return;
    }
    store.codes = ensureCapacity(store.codes, this.#rows, expected, Int32Array);
    const { codes, dictionary } = store;
    for (let row = 0; row < rows.length; row++) codes[start + row] = dictionary.add(rows[row][at] ?? null);
    if (dictionary.cells.length > this.#nextParseCheck) this.#tryParsing(store);
  }

  /** Trims the buffer to the rows read. */
  finish(): EncodedCells | ParsedCells {
    const store = this.#store;
    if ("values" in store) store.values = store.values.slice(0, this.#rows);
    else store.codes = store.codes.slice(0, this.#rows);
    return store;
  }

  #tryParsing(store: EncodedCells): void {
    const { dictionary, codes } = store;
    this.#nextParseCheck =
      dictionary.cells.length < LAST_PARSE_CHECK ? dictionary.cells.length * 4 : Infinity;
    if (this.#hint === "spellings") return;
    const result = tryNotations(store, this.plan);
    if (!result?.fits) return;
    const { convention } = this.#hint ?? chooseConvention(result.parser);
    const values = new Float64Array(codes.length);
    for (let row = 0; row < this.#rows; row++) values[row] = result.values[codes[row]][convention];
    this.#store = { parser: result.parser, convention, values };
  }
}
