import type { WasmUrls } from "./node.ts";

/** The bundler copies these binaries into the site and rewrites their addresses. */
export const wasmUrls: WasmUrls = {
  parquet: new URL("parquet-wasm/esm/parquet_wasm_bg.wasm", import.meta.url).href,
  sqlite: new URL("sql.js/dist/sql-wasm-browser.wasm", import.meta.url).href,
};
