import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { stripToolFields } from "./tool-fields.ts";

const DEFINITION = `{
  name: "démo ✓",
  screen: { label: "Demo", load: () => import("./screen.ts") },
  tableService: () => import("./table.ts"),
  adviser: () => import("./adviser.ts"),
  workerService: () => import("./own.ts"),
  commands: (): Promise<unknown> => import("./commands.ts"),
}`;

/** The names of the lazy chunks in a bundle that imports one tool. */
async function lazyChunks(entry, bundle, definition = DEFINITION) {
  const root = mkdtempSync(join(tmpdir(), "tabfit-tool-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const folder = join(root, "src/tools/demo");
  mkdirSync(folder, { recursive: true });
  for (const name of ["screen", "table", "adviser", "own", "commands"])
    writeFileSync(join(folder, `${name}.ts`), `export default "${name}";`);
  writeFileSync(join(folder, "index.ts"), `export const demo = defineTool(${definition});`);
  writeFileSync(join(root, entry), `import "./src/tools/demo/index.ts";`);
  const { output } = await build({
    root,
    configFile: false,
    logLevel: "silent",
    plugins: [stripToolFields(bundle)],
    build: { write: false, rolldownOptions: { input: join(root, entry) } },
  });
  return output.flatMap((chunk) => (chunk.isDynamicEntry ? chunk.name : [])).sort();
}

test("each bundle has only its own part of a tool", async () => {
  expect(await lazyChunks("main.ts", "page")).toEqual(["screen"]);
  expect(await lazyChunks("main.ts", "cli")).toEqual(["adviser", "commands"]);
  expect(await lazyChunks("table.worker.ts")).toEqual(["adviser", "table"]);
  expect(await lazyChunks("tool.worker.ts")).toEqual(["own"]);
});

test("a definition whose fields cannot be told apart fails the build", async () => {
  await expect(lazyChunks("main.ts", "page", "{ ...fields }")).rejects.toThrow("plain name");
  await expect(lazyChunks("main.ts", "page", "fields")).rejects.toThrow("object literal");
});
