import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

// The CLI, its worker and the library. Dependencies stay outside the bundle.
export default defineConfig({
  publicDir: false,
  resolve: {
    alias: { "#wasm-urls": fileURLToPath(new URL("src/data/readers/wasm-urls/library.ts", import.meta.url)) },
  },
  build: {
    ssr: true,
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
