import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig, type Plugin } from "vite";
import { stripToolFields } from "./scripts/tool-fields.ts";

/** wasm-urls/browser.ts names these by package. Another site's dev server takes such a name as a relative path. */
const readersBinaries: Plugin = {
  name: "readers-binaries",
  generateBundle() {
    for (const fileName of ["parquet-wasm/esm/parquet_wasm_bg.wasm", "sql.js/dist/sql-wasm-browser.wasm"])
      this.emitFile({ type: "asset", fileName, source: readFileSync(`node_modules/${fileName}`) });
  },
};

// The CLI, its worker and the library. Dependencies stay outside the bundle.
export default defineConfig({
  publicDir: false,
  plugins: [readersBinaries, stripToolFields("cli")],
  resolve: {
    alias: { "#wasm-urls": fileURLToPath(new URL("src/data/readers/wasm-urls/library.ts", import.meta.url)) },
  },
  build: {
    ssr: true,
    ssrEmitAssets: true,
    outDir: "dist/node",
    target: "node20",
    rolldownOptions: {
      input: {
        cli: "src/cli/main.ts",
        "job.worker": "workers/node/job.worker.ts",
        index: "src/index.ts",
        predict: "src/predict.ts",
      },
      output: { chunkFileNames: "[name]-[hash].js" },
    },
  },
});
