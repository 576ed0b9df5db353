/**
 * When several workers start from one URL at once, WebKit merges the requests and puts only the first worker under the
 * service worker. The others then ask the network for their imports, and fail offline. A query keeps the requests
 * apart, and our service worker ignores it.
 */
export function giveWorkersUniqueUrls(): void {
  if (typeof Worker === "undefined") return;
  globalThis.Worker = class extends Worker {
    constructor(script: string | URL, options?: WorkerOptions) {
      const url = new URL(script, location.href);
      if (url.protocol.startsWith("http")) url.search = crypto.randomUUID();
      super(url, options);
    }
  };
}
