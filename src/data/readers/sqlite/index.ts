import { defineReader } from "../reader.ts";
import { hasSignature } from "../signatures.ts";

export const sqlite = defineReader({
  name: "sqlite",
  aliases: ["sqlite3", "db"],
  about: "A table, view or query of a SQLite database",
  extensions: [".sqlite", ".sqlite3", ".db"],
  detect: (head) => hasSignature(head, "SQLite format 3\0"),
  load: async () => (await import("./open-sqlite.ts")).openSqlite,
});
