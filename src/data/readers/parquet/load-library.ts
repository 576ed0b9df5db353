import * as library from "parquet-wasm";
import { wasmUrls } from "#wasm-urls";

let started: Promise<unknown> | undefined;

export async function loadParquetLibrary(): Promise<typeof library> {
  if (wasmUrls.parquet) {
    started ??= library.default({ module_or_path: wasmUrls.parquet }).catch((error) => {
      // A download that failed while offline may be tried again.
      started = undefined;
      throw error;
    });
    await started;
  }
  return library;
}
