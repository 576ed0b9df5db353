import { CompressionType, compressionRegistry, type RecordBatch, RecordBatchReader } from "apache-arrow";
import { decompress as decompressZstd } from "fzstd";
import lz4 from "lz4js";
import { quote } from "../../../format/index.ts";
import { InputError } from "../../input-error.ts";
import { checkBytes, checkShape } from "../../limits.ts";
import { blobBytes } from "../blob-bytes.ts";
import { damagedFile } from "../file-errors.ts";
import type { OpenFile } from "../reader.ts";
import { endsWith, hasSignature } from "../signatures.ts";
import { ARROW_FILE_MARK, FEATHER_1_MARK } from "./index.ts";
import { openRecordBatches } from "./record-batches.ts";

/** apache-arrow's own writer declares too small a size, and lz4js would cut the result to it without a word. */
function decompressLz4(packed: Uint8Array, declaredSize: number): Uint8Array {
  const bytes = new Uint8Array(declaredSize);
  const size = lz4.decompressFrame(packed, bytes);
  if (size === declaredSize) return bytes;
  checkBytes(size);
  return lz4.decompress(packed, size);
}

const DECOMPRESSORS: [CompressionType, (packed: Uint8Array, size: number) => Uint8Array][] = [
  [CompressionType.LZ4_FRAME, decompressLz4],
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
        checkBytes(unpacked + size);
        const bytes = decompress(packed, size);
        unpacked += bytes.length;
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
  const bytes = await blobBytes(blob);
  if (hasSignature(bytes, FEATHER_1_MARK)) {
    throw new InputError(
      `${quote(name)} is in Feather version 1, which was replaced in 2020. Save it again with a current pandas or R.`,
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
      return openRecordBatches(fields, rows, batches, damaged);
    });
  } catch (error) {
    throw error instanceof InputError ? error : damaged;
  }
};
