// A worker loaded from an address obeys only the headers that came with it, and static hosts send none. One loaded
// from a blob inherits the page's content security policy. So each worker starts as a blob that imports its script.
import { giveWorkersUniqueUrls } from "./unique-urls.ts";

/**
 * Covers the workers that this thread starts, unless `hasHeader`. Each imports `prelude` first, which does the same
 * there.
 */
export function bindWorkersToPolicy(prelude: string, hasHeader: () => boolean): void {
  if (typeof Worker === "undefined") return;

  giveWorkersUniqueUrls();
  const starters = new Map<string, string>();
  const starterOf = (address: string): string => {
    const imports = [prelude, address].map((each) => `import ${JSON.stringify(each)};`);
    const starter =
      starters.get(address) ?? URL.createObjectURL(new Blob(imports, { type: "text/javascript" }));
    starters.set(address, starter);
    return starter;
  };
  globalThis.Worker = class extends Worker {
    constructor(script: string | URL, options?: WorkerOptions) {
      const { href, protocol } = new URL(script, location.href);
      const isBound = protocol === "blob:" || hasHeader();
      super(isBound ? href : starterOf(href), isBound ? options : { type: "module", name: href });
    }
  };
}
