import { InputError } from "../data/input-error.ts";

const CHUNK_BYTES = 8 * 2 ** 20;

const known = new WeakMap<Blob, string>();

/** Its hash, if that has been worked out or remembered. */
export const knownHash = (blob: Blob): string | undefined => known.get(blob);

/** For a file that comes from the database. */
export function rememberHash(blob: Blob, hash: string): void {
  known.set(blob, hash);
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

/** A database may keep only a reference to a chosen file, which breaks when that file changes. It cannot to a copy. */
export async function copyOf(blob: Blob): Promise<Blob> {
  const chunks: Blob[] = [];
  for await (const chunk of chunksOf(blob)) chunks.push(new Blob([chunk]));
  return new Blob(chunks);
}

/** SHA-256 over the SHA-256s of its chunks, as browsers cannot hash a stream. Stored files depend on this. */
export async function contentHash(blob: Blob): Promise<string> {
  const remembered = known.get(blob);
  if (remembered) return remembered;
  if (!isSecureContext) throw new InputError("Experiments need a page served over HTTPS or from localhost.");
  let chunks = "";
  for await (const chunk of chunksOf(blob)) chunks += await sha256(chunk);
  const hash = await sha256(new TextEncoder().encode(chunks).buffer);
  known.set(blob, hash);
  return hash;
}
