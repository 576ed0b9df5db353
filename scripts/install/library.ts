// The installed library has real types, and works in Node and in a Vite app.
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import initSqlJs from "sql.js";
import { writeRows } from "../../src/data/writers/write-rows.ts";
import { execute, visit } from "./processes.ts";

/** Returns their names. The readers of these load libraries and WebAssembly late, which a bundler must find. */
async function writeNewRows(folder: string): Promise<string[]> {
  mkdirSync(folder);
  const formats = ["csv", "xlsx", "parquet"];
  for (const format of formats) {
    const blob = await writeRows(format, ["size", "zone"], [[[120, "a"]]]);
    writeFileSync(join(folder, `new.${format}`), Buffer.from(await blob.arrayBuffer()));
  }
  const database = new (await initSqlJs()).Database().run("CREATE TABLE houses AS SELECT 120 AS size");
  writeFileSync(join(folder, "new.sqlite"), database.export());
  return [...formats, "sqlite"].map((format) => `new.${format}`);
}

export async function checkLibrary(folder: string): Promise<void> {
  cpSync(new URL("fixtures", import.meta.url), folder, { recursive: true });
  const files = await writeNewRows(join(folder, "public"));
  const [tsc, vite] = ["tsc", "vite"].map((name) => join(folder, "node_modules/.bin", name));

  for (const modules of ["esnext --moduleResolution bundler", "nodenext"]) {
    const flags = `--strict --skipLibCheck false --target es2022 --outDir compiled --module ${modules}`;
    execute(folder, tsc, ...flags.split(" "), "main-job.ts", "wrong-calls.ts");
  }

  const inNode = execute(folder, process.execPath, "node.js", ...files).trim();
  expect(JSON.parse(inNode)).toEqual({
    winner: "Ridge",
    verdict: "better",
    lastEvent: "end",
    // 50 + 3 × 120, and 3 on average, to within 5.
    prices: Array(1 + files.length).fill(expect.closeTo(413, -1)),
    refused: true,
  });

  execute(folder, vite, "build");
  for (const server of ["preview", "dev"])
    await visit(folder, [vite, server, "--host", "127.0.0.1"], async (page, url) => {
      await page.goto(`${url}?${files.map((name) => `file=${name}`).join("&")}`);
      expect(await page.locator("output:not(:empty)").textContent()).toBe(inNode);
    });
}
