export async function bytesOf(blob: Blob, start = 0, end = blob.size): Promise<Uint8Array<ArrayBuffer>> {
  return new Uint8Array(await blob.slice(start, end).arrayBuffer());
}

export const headOf = (blob: Blob): Promise<Uint8Array> => bytesOf(blob, 0, 1 << 16);
