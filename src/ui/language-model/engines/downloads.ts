// Reads web-llm's caches directly. Its own functions would load all of its code, miss an unfinished
// download, and need the network to delete one.
const MODEL_CACHES = ["webllm/config", "webllm/model"];
/** Compiled code, which several models may share. */
const CODE_CACHE = "webllm/wasm";

export interface Download {
  model: string;
  bytes: number;
}

async function cachedFiles(): Promise<{ cache: Cache; request: Request; model: string }[]> {
  const names: string[] = (await globalThis.caches?.keys().catch(() => [])) ?? [];
  const files = [];
  for (const name of MODEL_CACHES.filter((each) => names.includes(each))) {
    const cache = await caches.open(name);
    for (const request of await cache.keys()) {
      const model = /([^/]+)\/resolve\//.exec(request.url)?.[1];
      if (model) files.push({ cache, request, model });
    }
  }
  return files;
}

export async function listDownloads(): Promise<Download[]> {
  const sizes = new Map<string, number>();
  for (const { cache, request, model } of await cachedFiles()) {
    const response = await cache.match(request);
    const bytes = Number(response?.headers.get("content-length") ?? (await response?.blob())?.size ?? 0);
    sizes.set(model, (sizes.get(model) ?? 0) + bytes);
  }
  return [...sizes].map(([model, bytes]) => ({ model, bytes }));
}

export async function deleteDownload(model: string): Promise<void> {
  const files = await cachedFiles();
  const own = files.filter((file) => file.model === model);
  await Promise.all(own.map(({ cache, request }) => cache.delete(request)));
  if (own.length === files.length) await caches.delete(CODE_CACHE);
}
