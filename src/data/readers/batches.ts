import type { Cell } from "../cell.ts";
import type { RowBatch } from "./reader.ts";

const CELLS_PER_BATCH = 100_000;

/** Small enough for steady progress and prompt cancelling, however wide the table. */
export function rowsPerBatch(columns: number): number {
  return Math.ceil(CELLS_PER_BATCH / Math.max(columns, 1));
}

export function* batchesOf(
  rows: number,
  columns: number,
  rowAt: (row: number) => Cell[],
): Iterable<RowBatch> {
  const size = rowsPerBatch(columns);
  for (let start = 0; start < rows; start += size) {
    const end = Math.min(start + size, rows);
    const batch: Cell[][] = [];
    for (let row = start; row < end; row++) batch.push(rowAt(row));
    yield { rows: batch, progress: end / rows };
  }
}
