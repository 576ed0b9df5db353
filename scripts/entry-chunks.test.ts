import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build, type Plugin } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { checkEntryChunks, splitEntryChunk } from "./entry-chunks.ts";

const SITE = {
  "index.html": `<script type="module" src="/page.js"></script>`,
  "page.js": `new Worker(new URL("./small.worker.js", import.meta.url), { type: "module" });`,
  "small.worker.js": `import { state } from "./state.js"; onmessage = () => import("./lazy.js").then(() => postMessage(state));`,
  "state.js": "export const state = { calls: 0 };",
  "lazy.js": `import { state } from "./state.js"; state.calls++;`,
};

function buildSite(files: Record<string, string>, plugins: () => Plugin[]) {
  const root = mkdtempSync(join(tmpdir(), "tabfit-entry-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [name, code] of Object.entries(files)) writeFileSync(join(root, name), code);
  return build({
    root,
    configFile: false,
    logLevel: "silent",
    worker: { format: "es", plugins },
    build: { write: false },
  });
}

const REFUSAL = /entry chunk \S*small\.worker-\S+ is imported by \S*lazy-/;

test("the build fails if a lazy chunk imports a worker's entry, and splitting prevents that", async () => {
  await expect(buildSite(SITE, () => [checkEntryChunks])).rejects.toThrow(REFUSAL);
  await expect(buildSite(SITE, () => [splitEntryChunk(), checkEntryChunks])).resolves.toMatchObject({
    output: expect.arrayContaining([
      expect.objectContaining({ fileName: expect.stringContaining("small.worker-body-") }),
    ]),
  });
});

test("splitting does not hide an import of the entry module itself", async () => {
  const files = {
    ...SITE,
    "small.worker.js": `export const state = { calls: 0 }; onmessage = () => import("./lazy.js");`,
    "lazy.js": `import { state } from "./small.worker.js"; state.calls++;`,
  };
  await expect(buildSite(files, () => [splitEntryChunk(), checkEntryChunks])).rejects.toThrow(REFUSAL);
});
