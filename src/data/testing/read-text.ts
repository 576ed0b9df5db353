import type { ReadOptions } from "../read-options.ts";
import { type LoadedTable, readTable } from "../read-table.ts";
import type { Column } from "../table.ts";
import { cellValue } from "../values.ts";

export function readText(text: string, options: ReadOptions = {}, name = "table.csv"): Promise<LoadedTable> {
  return readTable({ name, blob: new Blob([text]) }, options);
}

/** Each column's parsed values, by its name. */
export function valuesByName({ table }: LoadedTable): Record<string, ReturnType<typeof cellValue>[]> {
  const values = (column: Column) => Array.from({ length: table.rows }, (_, row) => cellValue(column, row));
  return Object.fromEntries(table.columns.map((column) => [column.name, values(column)]));
}

/** Reads the cells as the column `name`, beside a second one, so that the file has a separator. */
export async function readCells(cells: readonly string[], options: ReadOptions = {}, name = "v") {
  const separator = options.separator ?? ",";
  const lines = cells.map((cell) => `"${cell.replaceAll('"', '""')}"${separator}a\n`);
  const loaded = await readText(`${name}${separator}other\n${lines.join("")}`, options);
  return { ...loaded, column: loaded.table.columns[0], values: valuesByName(loaded)[name] };
}
