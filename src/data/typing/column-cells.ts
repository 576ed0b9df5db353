import type { Cell } from "../cell.ts";
import type { ColumnPlan, ExpectedFormat } from "./column-plan.ts";
import { chooseConvention } from "./convention.ts";
import { Dictionary } from "./dictionary.ts";
import { tryNotations } from "./notation.ts";
import type { Tally } from "./tally.ts";

/** A column with no more distinct cells than this keeps their spellings. */
export const FEW_VALUES = 256;
const LAST_TRY = 65_536;

export interface Spelled {
  dictionary: Dictionary;
  codes: Int32Array;
}

export interface Parsed {
  tally: Tally;
  convention: number;
  values: Float64Array;
}

/** What a first reading showed: that the column needs its spellings after all, or another convention or format. */
export type Hindsight = "spellings" | { convention: number; format?: ExpectedFormat };

function withRoom<Values extends Int32Array | Float64Array>(
  values: Values,
  length: number,
  expected: number,
  Sort: new (length: number) => Values,
): Values {
  if (length <= values.length) return values;
  const larger = new Sort(Math.ceil(Math.max(length * 1.2, Math.min(expected * 1.02, length * 64))));
  larger.set(values);
  return larger;
}

/**
 * Collects a column's cells. It begins with a dictionary; once that shows many distinct numbers or dates,
 * it goes over to parsing each cell as it comes, so that no string is kept for any of them.
 */
export class ColumnCells {
  readonly plan: ColumnPlan;
  readonly #hindsight?: Hindsight;
  #store: Spelled | Parsed = { dictionary: new Dictionary(), codes: new Int32Array(0) };
  #rows = 0;
  #nextTry = FEW_VALUES;

  constructor(plan: ColumnPlan, hindsight?: Hindsight) {
    this.plan = plan;
    this.#hindsight = hindsight;
  }

  /** Takes the cell at `at` of each row. `expected` is a guess at how many rows there will be in all. */
  add(rows: readonly Cell[][], at: number, expected: number): void {
    const store = this.#store;
    const start = this.#rows;
    this.#rows += rows.length;
    if ("values" in store) {
      store.values = withRoom(store.values, this.#rows, expected, Float64Array);
      const { values, tally, convention } = store;
      for (let row = 0; row < rows.length; row++)
        values[start + row] = tally.readOne(rows[row][at], convention, start + row);
      return;
    }
    store.codes = withRoom(store.codes, this.#rows, expected, Int32Array);
    const { codes, dictionary } = store;
    for (let row = 0; row < rows.length; row++) codes[start + row] = dictionary.add(rows[row][at] ?? null);
    if (dictionary.cells.length > this.#nextTry) this.#tryParsing(store);
  }

  /** The cells collected, without spare room. */
  finish(): Spelled | Parsed {
    const store = this.#store;
    if ("values" in store) store.values = store.values.slice(0, this.#rows);
    else store.codes = store.codes.slice(0, this.#rows);
    return store;
  }

  #tryParsing(store: Spelled): void {
    const { dictionary, codes } = store;
    this.#nextTry = dictionary.cells.length < LAST_TRY ? dictionary.cells.length * 4 : Infinity;
    if (this.#hindsight === "spellings") return;
    const trial = tryNotations(store, this.plan);
    if (!trial?.fits) return;
    const { convention } = this.#hindsight ?? chooseConvention(trial.tally, this.plan);
    const values = new Float64Array(codes.length);
    for (let row = 0; row < this.#rows; row++) values[row] = trial.values[codes[row]][convention];
    this.#store = { tally: trial.tally, convention, values };
  }
}
