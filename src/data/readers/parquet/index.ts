import { defineReader } from "../reader.ts";
import { hasSignature } from "../signatures.ts";

export const parquet = defineReader({
  name: "parquet",
  aliases: ["pq"],
  about: "Parquet files, with any of the usual codecs",
  extensions: [".parquet", ".pq"],
  // A text file may begin with the same letters, but not with a control character after them.
  detect: (head) =>
    (hasSignature(head, "PAR1") || hasSignature(head, "PARE")) &&
    head.subarray(4, 64).some((byte) => byte < 9 || (byte > 13 && byte < 32)),
  load: async () => (await import("./open-parquet.ts")).openParquet,
});
