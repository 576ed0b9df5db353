import { defineReader } from "../reader.ts";

export const delimited = defineReader({
  name: "csv",
  aliases: ["tsv", "txt", "text", "delimited"],
  about: "Text whose cells are separated by commas, semicolons, tabs, bars or spaces",
  extensions: [".csv", ".tsv", ".tab", ".txt", ".psv", ".dat", ".data"],
  // The fall-back for any text.
  detect: () => true,
  load: async () => (await import("./open-delimited.ts")).openDelimited,
});
