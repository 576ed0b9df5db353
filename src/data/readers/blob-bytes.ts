export async function blobBytes(blob: Blob, start = 0, end = blob.size): Promise<Uint8Array<ArrayBuffer>> {
  return new Uint8Array(await blob.slice(start, end).arrayBuffer());
}

export const blobHead = (blob: Blob): Promise<Uint8Array> => blobBytes(blob, 0, 1 << 16);
