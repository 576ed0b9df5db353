import { openTable, type ScanControl } from "./grid/open-table.ts";
import type { Detected, ReadOptions } from "./read-options.ts";
import type { TableSource } from "./readers/open.ts";
import type { RowBatch } from "./readers/reader.ts";

export interface ScannedRows {
  names: string[];
  /** Can be read once. */
  batches: AsyncIterable<RowBatch>;
  /** Without what only typing the columns shows: the decimal mark, date order and missing markers. */
  detected: Detected;
}

/** The very rows and columns that `readTable` gives, streamed, with their cells as the file has them. */
export async function scanRows(
  source: TableSource,
  options: ReadOptions = {},
  control: ScanControl = {},
): Promise<ScannedRows> {
  const { names, batches, detected } = await openTable(source, options, control);
  return { names, batches, detected };
}
