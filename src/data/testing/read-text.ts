import type { ReadOptions } from "../read-options.ts";
import { type LoadedTable, readTable } from "../read-table.ts";

export function readText(text: string, options: ReadOptions = {}, name = "table.csv"): Promise<LoadedTable> {
  return readTable({ name, blob: new Blob([text]) }, options);
}
