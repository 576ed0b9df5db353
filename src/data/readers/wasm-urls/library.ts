import { wasmUrls as bundled } from "./browser.ts";
import { wasmUrls as inNode, type WasmUrls } from "./node.ts";

/** One build of the library serves both Node and the bundlers of other sites, so it chooses when it loads. */
export const wasmUrls: WasmUrls = import.meta.url.startsWith("file:") ? inNode : bundled;
