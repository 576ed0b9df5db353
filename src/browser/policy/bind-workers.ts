// A worker loaded from an address obeys only the headers that came with it, and static hosts send none. One loaded
// from a blob inherits the page's content security policy. So each worker starts as a blob that imports its script.
import { giveWorkersUniqueUrls } from "./unique-urls.ts";

/**
 * Applies to the workers that this thread starts, unless the service worker adds the policy as a header. Each imports
 * `prelude` first, which does the same for its nested workers.
 */
export function bindWorkersToPolicy(prelude: string, hasHeader: () => boolean): void {
  if (typeof Worker === "undefined") return;

  giveWorkersUniqueUrls();
  const bootstrapUrls = new Map<string, string>();
  const bootstrapUrlOf = (address: string): string => {
    const imports = [prelude, address].map((each) => `import ${JSON.stringify(each)};`);
    const url =
      bootstrapUrls.get(address) ?? URL.createObjectURL(new Blob(imports, { type: "text/javascript" }));
    bootstrapUrls.set(address, url);
    return url;
  };
  globalThis.Worker = class extends Worker {
    constructor(script: string | URL, options?: WorkerOptions) {
      const { href, protocol } = new URL(script, location.href);
      const isBound = protocol === "blob:" || hasHeader();
      super(isBound ? href : bootstrapUrlOf(href), isBound ? options : { type: "module", name: href });
    }
  };
}
