import { CompressionType, compressionRegistry, type RecordBatch, RecordBatchReader } from "apache-arrow";
import { decompress as decompressZstd } from "fzstd";
import lz4 from "lz4js";
import { InputError } from "../../input-error.ts";
import { checkBytes, checkShape } from "../../limits.ts";
import type { OpenFile } from "../reader.ts";
import { damagedFile, notATable } from "../refusals.ts";
import { bytesOf, endsWith, hasSignature } from "../signatures.ts";
import { ARROW_FILE_MARK, FEATHER_1_MARK } from "./index.ts";
import { openRecordBatches } from "./record-batches.ts";

const DECOMPRESSORS: [CompressionType, (packed: Uint8Array, size: number) => Uint8Array][] = [
  [CompressionType.LZ4_FRAME, (packed, size) => lz4.decompress(packed, size)],
  // Copied, because typed arrays can only be laid over aligned bytes.
  [CompressionType.ZSTD, (packed) => decompressZstd(packed).slice()],
];

/** Runs `read` with codecs that count what they unpack, then leaves the library's shared registry as it was. */
function withCodecs<Result>(read: () => Result): Result {
  const before = DECOMPRESSORS.map(([type]) => ({ type, codec: compressionRegistry.get(type) }));
  let unpacked = 0;
  for (const [type, decompress] of DECOMPRESSORS) {
    compressionRegistry.set(type, {
      decode(packed) {
        // In the file, each compressed buffer comes right after its unpacked length.
        const size = Number(new DataView(packed.buffer, packed.byteOffset - 8).getBigUint64(0, true));
        unpacked += size;
        checkBytes(unpacked);
        const bytes = decompress(packed, size);
        if (bytes.length !== size) throw new RangeError("A buffer is not of its declared length");
        return bytes;
      },
    });
  }
  try {
    return read();
  } finally {
    for (const { type, codec } of before) compressionRegistry.set(type, codec ?? {});
  }
}

export const openArrow: OpenFile = async ({ name, blob }) => {
  const bytes = await bytesOf(blob);
  if (hasSignature(bytes, FEATHER_1_MARK)) {
    throw notATable(
      name,
      "in Feather's first version, from before 2020",
      "Save it again with a current pandas or R.",
    );
  }
  const damaged = damagedFile(name, "an Arrow file");
  if (hasSignature(bytes, ARROW_FILE_MARK) && !(await endsWith(blob, ARROW_FILE_MARK))) throw damaged;
  try {
    return withCodecs(() => {
      const reader = RecordBatchReader.from(bytes).open();
      const { fields } = reader.schema;
      const batches: RecordBatch[] = [];
      let rows = 0;
      for (const batch of reader) {
        rows += batch.numRows;
        checkShape(rows, fields.length);
        batches.push(batch);
      }
      return openRecordBatches(fields, rows, batches);
    });
  } catch (error) {
    throw error instanceof InputError ? error : damaged;
  }
};
