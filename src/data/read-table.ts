import type { Detected, ReadOptions } from "./read-options.ts";
import type { TableSource } from "./readers/open.ts";
import { scanRows } from "./scan-rows.ts";
import type { Column, ColumnSchema, Notice, Table } from "./table.ts";
import { parseBoolean } from "./typing/booleans.ts";

export interface LoadedTable {
  table: Table;
  detected: Detected;
  notices: Notice[];
}

export interface ReadControl {
  signal?: AbortSignal;
  onProgress?: (share: number) => void;
  schema?: readonly ColumnSchema[];
}

function typeColumn(name: string, cells: string[], known?: ColumnSchema): Column {
  const present = cells.filter((cell) => cell !== "");
  if (known ? known.storage === "numbers" : present.every((cell) => Number.isFinite(Number(cell)))) {
    const values = Float64Array.from(cells, (cell) => (cell === "" ? Number.NaN : Number(cell)));
    return { name, kind: known?.kind ?? "numeric", storage: "numbers", values };
  }
  const labels = [...new Set(present)];
  const codeOf = new Map(labels.map((label, code) => [label, code]));
  const codes = Int32Array.from(cells, (cell) => codeOf.get(cell) ?? -1);
  const kind = labels.every((label) => parseBoolean(label) !== undefined) ? "boolean" : "categorical";
  return { name, kind: known?.kind ?? kind, storage: "labels", codes, labels };
}

export async function readTable(
  source: TableSource,
  options: ReadOptions = {},
  control: ReadControl = {},
): Promise<LoadedTable> {
  const { names, batches, detected } = await scanRows(source, options, control);
  const cells = names.map((): string[] => []);
  for await (const { rows } of batches) {
    for (const row of rows) {
      cells.forEach((column, at) => {
        const text = String(row[at] ?? "").trim();
        column.push(text === "NA" || text === "?" ? "" : text);
      });
    }
  }
  const known = new Map(control.schema?.map((column) => [column.name, column]));
  const columns = names.map((name, at) => typeColumn(name, cells[at], known.get(name)));
  return { table: { rows: cells[0]?.length ?? 0, columns }, detected, notices: [] };
}
