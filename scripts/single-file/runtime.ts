// Runs first in every thread of the single file, and stands in for the server.

/** By address. */
export type PackedFiles = Map<string, Blob>;

/**
 * Makes `fetch` and `new Worker` find the packed files. Workers get it as source text, so it may use nothing from
 * outside itself.
 */
export function servePackedFiles(files: PackedFiles, root: string): void {
  const fetchRemote = fetch;
  globalThis.fetch = async (input, init) => {
    const address = input instanceof Request ? input.url : String(input);
    if (!address.startsWith(root)) return fetchRemote(input, init);
    const file = files.get(address);
    if (!file) return new Response(null, { status: 404 });
    // As bytes, since a worker in WebKit may be able to read a Blob only through relay.ts.
    return new Response(await file.arrayBuffer(), { headers: { "content-type": file.type } });
  };

  // From file://, only classic workers start. The script loads within the first message, so none is missed.
  const startScript = `addEventListener("message", ({ data: { files, root, address } }) => {
    (${servePackedFiles})(files, root);
    const script = URL.createObjectURL(files.get(address));
    importScripts(script);
    URL.revokeObjectURL(script);
  }, { once: true });`;
  const starter = URL.createObjectURL(new Blob([startScript], { type: "text/javascript" }));
  if (typeof Worker === "undefined") return;
  globalThis.Worker = class extends Worker {
    constructor(script: string | URL, options?: WorkerOptions) {
      const address = String(script);
      const isPacked = address.startsWith(root);
      if (isPacked && !files.has(address)) throw new Error("The single file leaves this part of Tabfit out.");
      super(isPacked ? starter : script, isPacked ? { name: options?.name } : options);
      if (isPacked) this.postMessage({ files, root, address });
    }
  };
}
