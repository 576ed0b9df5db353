import { InputError } from "../../input-error.ts";
import { checkBytes } from "../../limits.ts";
import { blobBytes } from "../blob-bytes.ts";
import { damagedFile } from "../file-errors.ts";
import type { DataFile } from "../reader.ts";

// Deflate expands at most a thousandfold, so a slice of this size cannot overshoot the limit by much.
const SLICE_BYTES = 1 << 16;
const PART_BYTES = 1 << 24;

function slices(blob: Blob): ReadableStream<BufferSource> {
  let start = 0;
  return new ReadableStream({
    async pull(controller) {
      if (start >= blob.size) return controller.close();
      controller.enqueue(await blobBytes(blob, start, start + SLICE_BYTES));
      start += SLICE_BYTES;
    },
  });
}

/** The platform's inflater, which is fast and verifies the checksum. */
export async function* inflate(gzip: Blob): AsyncIterable<Uint8Array<ArrayBuffer>> {
  const reader = slices(gzip).pipeThrough(new DecompressionStream("gzip")).getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

/** Browsers stop at the end of the first gzip member; `bgzip` and `cat a.gz b.gz` write several. */
async function* inflateMembers({ name, blob }: DataFile): AsyncIterable<Uint8Array<ArrayBuffer>> {
  const { Gunzip } = await import("fflate");
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let members = 1;
  const inflater = new Gunzip((chunk) => chunks.push(new Uint8Array(chunk)));
  inflater.onmember = () => members++;
  for (let start = 0; start < blob.size; start += SLICE_BYTES) {
    inflater.push(await blobBytes(blob, start, start + SLICE_BYTES), start + SLICE_BYTES >= blob.size);
    yield* chunks.splice(0);
  }
  if (members === 1) throw damagedFile(name, "a gzip file");
}

/** Collects a stream of bytes, and throws as soon as it exceeds the size limit. */
export async function gatherBytes(chunks: AsyncIterable<Uint8Array<ArrayBuffer>>): Promise<Blob> {
  const parts: Blob[] = [];
  const pending: BlobPart[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    checkBytes(size);
    pending.push(chunk);
    // A browser may keep a Blob on disk; it cannot do so with an array.
    if (size > (parts.length + 1) * PART_BYTES) parts.push(new Blob(pending.splice(0)));
  }
  return new Blob([...parts, ...pending]);
}

export async function gunzip(file: DataFile): Promise<DataFile> {
  const blob = await gatherBytes(inflate(file.blob))
    .catch((error) =>
      error instanceof InputError ? Promise.reject(error) : gatherBytes(inflateMembers(file)),
    )
    .catch((error) =>
      Promise.reject(error instanceof InputError ? error : damagedFile(file.name, "a gzip file")),
    );
  return { name: file.name.replace(/\.(gz|gzip)$/i, ""), blob };
}
