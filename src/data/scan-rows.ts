import type { Detected, ReadOptions } from "./read-options.ts";
import { openSource, type TableSource } from "./readers/open.ts";
import type { RowBatch } from "./readers/reader.ts";
import type { ColumnSchema } from "./table.ts";

export interface ScannedRows {
  names: string[];
  batches: AsyncIterable<RowBatch>;
  detected: Detected;
}

export async function scanRows(
  source: TableSource,
  options: ReadOptions = {},
  control: { signal?: AbortSignal; schema?: readonly ColumnSchema[] } = {},
): Promise<ScannedRows> {
  const { format, raw } = await openSource(source, options);
  const all: RowBatch[] = [];
  for await (const batch of raw.batches) all.push(batch);
  control.signal?.throwIfAborted();
  const names = raw.names ?? (all[0]?.rows.shift() ?? []).map(String);
  async function* batches() {
    yield* all;
  }
  return { names, batches: batches(), detected: { format, ...raw.detected } };
}
