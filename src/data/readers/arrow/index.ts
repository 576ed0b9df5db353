import { defineReader } from "../reader.ts";
import { hasSignature } from "../signatures.ts";

/** As much of an apache-arrow `Table` as identifies one, so that callers need not share our copy of the library. */
export interface ArrowTable {
  readonly numRows: number;
  readonly schema: { readonly fields: readonly { readonly name: string }[] };
  readonly batches: readonly unknown[];
}

export const ARROW_FILE_MARK = "ARROW1";
export const FEATHER_1_MARK = "FEA1";

/** A stream opens with a continuation mark and the length of its schema, a multiple of eight. */
const isStream = (head: Uint8Array) =>
  hasSignature(head, "\xff\xff\xff\xff") && head[4] % 8 === 0 && head[7] === 0;

export const arrow = defineReader({
  name: "arrow",
  aliases: ["feather", "ipc"],
  about: "Arrow files and streams, and Feather (version 2)",
  extensions: [".arrow", ".arrows", ".feather", ".ipc"],
  detect: (head) =>
    hasSignature(head, `${ARROW_FILE_MARK}\0`) || hasSignature(head, `${FEATHER_1_MARK}\0`) || isStream(head),
  load: async () => (await import("./open-arrow.ts")).openArrow,
});
