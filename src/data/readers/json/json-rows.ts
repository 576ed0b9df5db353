import type { Cell } from "../../cell.ts";
import { InputError } from "../../input-error.ts";
import { checkShape } from "../../limits.ts";
import { batchesOf } from "../batches.ts";
import { isNested, isRecord, ownValue, plainCell } from "../in-memory.ts";
import type { RawTable, RowBatch } from "../reader.ts";
import { nestedColumnNotice, onlyNestedColumns } from "../unreadable-values.ts";
import type { JsonItems } from "./json-items.ts";
import { keyName } from "./parse-exactly.ts";

type RowShape = "an object" | "a list" | "a single value";

const shapeOf = (item: unknown): RowShape =>
  Array.isArray(item) ? "a list" : isRecord(item) ? "an object" : "a single value";

/** A list's values go by their positions, so that every shape of row can be read as a record. */
const asRecord = (item: unknown) => (isNested(item) ? item : { value: item }) as Record<string, unknown>;

/** Finds the columns, which any row may add to, before the rows are read. */
export class ColumnScanner {
  rows = 0;
  #shape?: RowShape;
  readonly #isNestedByKey = new Map<string, boolean>();

  add(items: readonly unknown[]): this {
    for (const item of items) {
      this.rows++;
      if (item === null) continue;
      this.#shape ??= shapeOf(item);
      if (shapeOf(item) !== this.#shape) {
        throw new InputError(
          `Row ${this.rows} of the JSON data is ${shapeOf(item)}, but the first is ${this.#shape}. Give every row the same form.`,
        );
      }
      const record = asRecord(item);
      for (const key of Object.keys(record)) {
        if (isNested(record[key])) this.#isNestedByKey.set(key, true);
        else if (!this.#isNestedByKey.has(key)) this.#isNestedByKey.set(key, false);
      }
      checkShape(this.rows, this.#isNestedByKey.size);
    }
    return this;
  }

  /** The table of the scanned items. Lists have no names of their own: without `listNames` they form a grid. */
  open(source: AsyncIterable<JsonItems> | Iterable<JsonItems>, listNames?: readonly string[]): RawTable {
    const isGrid = this.#shape === "a list" && !listNames;
    const nameOf = (key: string) =>
      this.#shape === "a list" ? (listNames?.[Number(key)] ?? String(Number(key) + 1)) : keyName(key);
    const allKeys = [...this.#isNestedByKey.keys()];
    const keys = allKeys.filter((key) => !this.#isNestedByKey.get(key));
    const nested = allKeys.filter((key) => this.#isNestedByKey.get(key)).map(nameOf);
    if (allKeys.length === 0)
      throw new InputError("The JSON data holds no rows. Choose a file that holds a table.");
    if (keys.length === 0) throw onlyNestedColumns(nested);

    function cellsOf(item: unknown): Cell[] {
      const record = item === null ? {} : asRecord(item);
      return keys.map((key) => plainCell(ownValue(record, key)));
    }

    async function* batches(): AsyncIterable<RowBatch> {
      let before = 0;
      for await (const { items, progress } of source) {
        for (const batch of batchesOf(items.length, keys.length, (row) => cellsOf(items[row]))) {
          yield { rows: batch.rows, progress: before + (progress - before) * batch.progress };
        }
        before = progress;
      }
    }

    const declared = isGrid ? {} : { names: keys.map(nameOf), declaredRows: this.rows };
    return { ...declared, batches: batches(), detected: {}, notices: nested.map(nestedColumnNotice) };
  }
}

export function openItems(items: unknown[], listNames?: readonly string[]): RawTable {
  return new ColumnScanner().add(items).open([{ items, progress: 1 }], listNames);
}
