import { InputError, quote } from "../input-error.ts";
import { checkBytes } from "../limits.ts";
import type { ReadOptions } from "../read-options.ts";
import { Registry } from "../registry.ts";
import { delimited } from "./delimited/index.ts";
import { openColumns, openRows } from "./in-memory.ts";
import type { DataFile, RawTable, Reader } from "./reader.ts";

/** As much of an apache-arrow `Table` as identifies one, so that callers need not share our copy of the library. */
export interface ArrowTable {
  readonly numRows: number;
  readonly schema: { readonly fields: readonly { readonly name: string }[] };
  readonly batches: readonly unknown[];
}

export type TableSource =
  | DataFile
  | { rows: readonly Record<string, unknown>[] }
  | { columns: Record<string, ArrayLike<unknown>> }
  | { arrow: ArrowTable };

export const readers = new Registry<Reader>("format", [delimited]);

export async function openSource(
  source: TableSource,
  options: ReadOptions = {},
): Promise<{ format: string; raw: RawTable }> {
  if ("rows" in source) return { format: "rows", raw: openRows(source.rows) };
  if ("columns" in source) return { format: "columns", raw: openColumns(source.columns) };
  if ("arrow" in source) throw new InputError("Arrow tables cannot be read. Pass rows or columns.");
  if (source.blob.size === 0)
    throw new InputError(`${quote(source.name)} is empty. Choose a file that holds a table.`);
  checkBytes(source.blob.size);
  const reader = options.format ? readers.get(options.format) : delimited;
  return { format: reader.name, raw: await (await reader.load())(source, options) };
}
