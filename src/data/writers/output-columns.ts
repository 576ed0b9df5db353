import { quote } from "../../format/index.ts";
import type { Cell } from "../cell.ts";
import { InputError } from "../input-error.ts";
import { areNumbers } from "./numerals.ts";
import type { ColumnHint, RowBatches, WriteOptions } from "./writer.ts";

export interface OutputColumn {
  name: string;
  /** What every cell that is not null is; "text" also covers a mixture. */
  type: "number" | "boolean" | "date" | "text";
  cells: Cell[];
}

const isBlank = (cell: Cell) => cell === null || (typeof cell === "string" && cell.trim() === "");

function typeColumn(name: string, cells: Cell[], hint: ColumnHint | undefined): OutputColumn {
  const every = (test: (cell: Cell) => boolean) => cells.every((cell) => isBlank(cell) || test(cell));
  const converted = (type: OutputColumn["type"], convert = (cell: Cell) => cell) => ({
    name,
    type,
    cells: cells.map((cell) => (isBlank(cell) ? null : convert(cell))),
  });
  const texts: string[] = [];
  for (const cell of cells) if (typeof cell === "string" && !isBlank(cell)) texts.push(cell.trim());
  if (every((cell) => typeof cell === "number" || typeof cell === "string") && areNumbers(texts, hint))
    return converted("number", Number);
  if (every((cell) => typeof cell === "boolean")) return converted("boolean");
  if (every((cell) => cell instanceof Date)) return converted("date");
  return { name, type: "text", cells };
}

function presentCell(cell: Cell | undefined): Cell {
  if (cell === undefined || cell === "") return null;
  return typeof cell !== "string" && Number.isNaN(Number(cell)) ? null : cell;
}

/** Buffers every row, because a column's type depends on all of its cells. `checkRows` may throw on the way. */
export async function outputColumns(
  names: string[],
  batches: RowBatches,
  { hints = [] }: WriteOptions = {},
  checkRows?: (rows: number) => void,
): Promise<{ columns: OutputColumn[]; rows: number }> {
  const gathered = names.map((): Cell[] => []);
  let rows = 0;
  for await (const batch of batches) {
    rows += batch.length;
    checkRows?.(rows);
    for (const [column, cells] of gathered.entries())
      for (const row of batch) cells.push(presentCell(row[column]));
  }
  // `shift` frees each column's text as soon as it is typed.
  return { columns: names.map((name, at) => typeColumn(name, gathered.shift() ?? [], hints[at])), rows };
}

export function checkUniqueNames(names: string[], format: string): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) {
      throw new InputError(
        `Two columns are called ${quote(name)}, which ${format} cannot hold. Rename one, or write CSV.`,
      );
    }
    seen.add(name);
  }
}
