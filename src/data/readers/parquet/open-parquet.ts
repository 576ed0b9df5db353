import { type Field, type RecordBatch, RecordBatchReader } from "apache-arrow";
import type { ParquetFile, RecordBatch as WasmBatch } from "parquet-wasm";
import { InputError } from "../../input-error.ts";
import { checkBytes } from "../../limits.ts";
import { openRecordBatches } from "../arrow/record-batches.ts";
import { rowsPerBatch } from "../batches.ts";
import type { OpenFile } from "../reader.ts";
import { damagedFile, encryptedFile } from "../refusals.ts";
import { endsWith } from "../signatures.ts";
import { withInt96AsMilliseconds } from "./int96.ts";
import { loadParquetLibrary } from "./load-library.ts";

// Each batch carries the schema, so very small ones would spend their time on it.
const FEWEST_BATCH_ROWS = 256;

function fieldsOf(file: ParquetFile): Field[] {
  return RecordBatchReader.from(file.schema().intoIPCStream()).open().schema.fields;
}

function declaredSize(file: ParquetFile): { rows: number; bytes: number } {
  const metadata = file.metadata();
  const size = { rows: 0, bytes: 0 };
  for (const group of metadata.rowGroups()) {
    size.rows += group.numRows();
    size.bytes += group.totalByteSize();
    group.free();
  }
  metadata.free();
  return size;
}

async function* recordBatches(
  file: ParquetFile,
  batchSize: number,
  rows: number,
  damaged: Error,
): AsyncIterable<RecordBatch> {
  let reader: ReadableStreamDefaultReader<WasmBatch> | undefined;
  let done = 0;
  try {
    reader = (await file.stream({ batchSize })).getReader();
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      done += next.value.numRows;
      yield* RecordBatchReader.from(next.value.intoIPCStream());
    }
  } catch {
    throw damaged;
  } finally {
    await reader?.cancel().catch(() => undefined);
    file.free();
  }
  if (done !== rows) throw damaged;
}

export const openParquet: OpenFile = async ({ name, blob }) => {
  if (await endsWith(blob, "PARE")) throw encryptedFile(name);
  const damaged = damagedFile(name, "a Parquet file");
  if (!(await endsWith(blob, "PAR1"))) throw damaged;
  const { ParquetFile } = await loadParquetLibrary();
  let file: ParquetFile | undefined;
  try {
    file = await ParquetFile.fromFile(blob);
    const { rows, bytes } = declaredSize(file);
    checkBytes(bytes);
    const fields = fieldsOf(file);
    const amended = await withInt96AsMilliseconds(blob, fields);
    if (amended) {
      const original = file;
      file = await ParquetFile.fromFile(amended);
      original.free();
    }
    const batchSize = Math.max(rowsPerBatch(fields.length), FEWEST_BATCH_ROWS);
    return openRecordBatches(fields, rows, recordBatches(file, batchSize, rows, damaged));
  } catch (error) {
    file?.free();
    throw error instanceof InputError ? error : damaged;
  }
};
