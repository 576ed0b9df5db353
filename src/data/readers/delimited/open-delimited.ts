import Papa from "papaparse";
import type { OpenFile } from "../reader.ts";
import { decodeText } from "./decode.ts";

export const openDelimited: OpenFile = async (file, options) => {
  const { encoding, notices, chunks } = await decodeText(file, options.encoding);
  let text = "";
  for await (const chunk of chunks) text += chunk.text;
  const { data, meta } = Papa.parse<string[]>(text, { delimiter: options.separator, skipEmptyLines: true });
  return {
    batches: [{ rows: data, progress: 1 }],
    detected: { encoding, separator: meta.delimiter },
    notices,
  };
};
