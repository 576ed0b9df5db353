import type { Notice } from "../../table.ts";
import type { DataFile } from "../reader.ts";

const CHUNK_BYTES = 1 << 18;

export interface DecodedText {
  encoding: string;
  notices: Notice[];
  chunks: AsyncIterable<{ text: string; progress: number }>;
}

export async function decodeText({ blob }: DataFile, encoding = "utf-8"): Promise<DecodedText> {
  const decoder = new TextDecoder(encoding);
  async function* chunks() {
    for (let start = 0; start < blob.size; start += CHUNK_BYTES) {
      const end = Math.min(start + CHUNK_BYTES, blob.size);
      const bytes = await blob.slice(start, end).arrayBuffer();
      yield { text: decoder.decode(bytes, { stream: end < blob.size }), progress: end / blob.size };
    }
  }
  return { encoding: decoder.encoding, notices: [], chunks: chunks() };
}
