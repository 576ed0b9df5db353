export interface WasmUrls {
  parquet?: string;
  sqlite?: string;
}

/** In Node each library finds the binary beside its own code. `imports` in package.json picks this file or browser.ts. */
export const wasmUrls: WasmUrls = {};
