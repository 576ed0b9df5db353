import { defineReader } from "../reader.ts";
import { jsonOpening } from "../signatures.ts";

// More than a bracket is asked for, since a CSV header may read "[id],[name]".
const OPENING =
  /^(?:\{\s*"(?:[^"\\]|\\.)*"\s*:|\[\s*(?:\{\s*["}]|\[\s*[-\d"tfn]|(?:"[^"]*"|-?[\d.]+)\s*,\s*[-\d"tfn]))/;

export const json = defineReader({
  name: "json",
  aliases: ["jsonl", "ndjson"],
  about: "JSON records or columns, and JSON Lines",
  extensions: [".json", ".jsonl", ".ndjson"],
  detect(head, fileName) {
    const text = jsonOpening(head);
    return OPENING.test(text) || (/^[[{]/.test(text) && /\.(json|jsonl|ndjson)$/i.test(fileName));
  },
  load: async () => (await import("./open-json.ts")).openJson,
});
