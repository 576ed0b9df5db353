import { type RecordBatch, RecordBatchReader } from "apache-arrow";
import { InputError } from "../../input-error.ts";
import { checkBytes } from "../../limits.ts";
import { openRecordBatches } from "../arrow/record-batches.ts";
import { rowsPerBatch } from "../batches.ts";
import { blobBytes } from "../blob-bytes.ts";
import { damagedFile, encryptedFile } from "../file-errors.ts";
import type { OpenFile } from "../reader.ts";
import { endsWith } from "../signatures.ts";
import { type Footer, fileEnding, readFooter } from "./footer.ts";
import { withInt96AsMilliseconds } from "./int96.ts";
import { loadParquetLibrary } from "./load-library.ts";

// Each batch carries the schema, so very small ones would spend their time on it.
const MIN_BATCH_ROWS = 256;
// Each pass copies the whole file into WebAssembly's memory, but decodes only its own row groups.
const MAX_PASSES = 8;

const total = (footer: Footer, measure: "rows" | "bytes") =>
  footer.rowGroups.reduce((sum, group) => sum + group[measure], 0);

/** Uses the library's synchronous calls: on a damaged page its streaming ones never settle. */
async function* recordBatches(file: Blob, footer: Footer, batchSize: number): AsyncIterable<RecordBatch> {
  const { readParquet } = await loadParquetLibrary();
  const bytes = await blobBytes(file);
  const pending = [...footer.rowGroups.keys()];
  const groupsPerPass = Math.ceil(pending.length / MAX_PASSES);
  let rows = 0;
  while (pending.length > 0) {
    const table = readParquet(bytes, { rowGroups: pending.splice(0, groupsPerPass), batchSize });
    const batches = table.recordBatches();
    table.free();
    try {
      for (let batch = batches.shift(); batch; batch = batches.shift()) {
        rows += batch.numRows;
        yield* RecordBatchReader.from(batch.intoIPCStream());
      }
    } finally {
      for (const batch of batches) batch.free();
    }
  }
  if (rows !== total(footer, "rows"))
    throw new RangeError("The pages hold other rows than the footer declares");
}

export const openParquet: OpenFile = async ({ name, blob }) => {
  if (await endsWith(blob, "PARE")) throw encryptedFile(name);
  const damaged = damagedFile(name, "a Parquet file");
  if (!(await endsWith(blob, "PAR1"))) throw damaged;
  const { readSchema } = await loadParquetLibrary();
  try {
    const footer = await readFooter(blob);
    checkBytes(total(footer, "bytes"));
    const schema = readSchema(await blobBytes(fileEnding(footer.thrift)));
    const { fields } = RecordBatchReader.from(schema.intoIPCStream()).open().schema;
    const batchSize = Math.max(rowsPerBatch(fields.length), MIN_BATCH_ROWS);
    const batches = recordBatches(withInt96AsMilliseconds(blob, footer, fields), footer, batchSize);
    return openRecordBatches(fields, total(footer, "rows"), batches, damaged);
  } catch (error) {
    throw error instanceof InputError ? error : damaged;
  }
};
