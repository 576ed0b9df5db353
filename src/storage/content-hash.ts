import { InputError } from "../data/input-error.ts";

const CHUNK_BYTES = 8 * 2 ** 20;

const hashes = new WeakMap<Blob, string>();

export const cachedHash = (blob: Blob): string | undefined => hashes.get(blob);

/** For a file read from the database, whose key is its hash. */
export function cacheHash(blob: Blob, hash: string): void {
  hashes.set(blob, hash);
}

const sha256 = async (bytes: ArrayBuffer): Promise<string> =>
  Array.from(new Uint8Array(await crypto.subtle.digest("SHA-256", bytes)), (byte) =>
    byte.toString(16).padStart(2, "0"),
  ).join("");

async function* chunksOf(blob: Blob): AsyncGenerator<ArrayBuffer> {
  try {
    for (let start = 0; start < blob.size; start += CHUNK_BYTES)
      yield await blob.slice(start, start + CHUNK_BYTES).arrayBuffer();
  } catch {
    throw new InputError("A file has changed or moved since it was opened. Open it again.");
  }
}

/** IndexedDB may store a user's File as a reference to the disk, which breaks when the file changes. A copy does not. */
export async function copyBlob(blob: Blob): Promise<Blob> {
  const chunks: Blob[] = [];
  for await (const chunk of chunksOf(blob)) chunks.push(new Blob([chunk]));
  return new Blob(chunks);
}

/** A hash list: the SHA-256 of its chunks' SHA-256s, as Web Crypto cannot hash a stream. Stored keys depend on the chunk size. */
export async function contentHash(blob: Blob): Promise<string> {
  const cached = hashes.get(blob);
  if (cached) return cached;
  if (!isSecureContext) throw new InputError("Experiments need a page served over HTTPS or from localhost.");
  let chunks = "";
  for await (const chunk of chunksOf(blob)) chunks += await sha256(chunk);
  const hash = await sha256(new TextEncoder().encode(chunks).buffer);
  hashes.set(blob, hash);
  return hash;
}
