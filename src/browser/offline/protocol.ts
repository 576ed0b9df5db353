// What the page and the service worker agree on.

/** The runtimes of the in-browser language models. They are larger than all the rest, so they come last. */
export const isModelRuntime = (url: string): boolean => /(^|\/)(wllama|web-llm\.worker)-[^/]*$/.test(url);

export type ServiceWorkerRequest = "inventory" | "take-over";

/** The answer to "inventory". */
export interface Inventory {
  cacheName: string;
  /** The cache keys of this version's files that are not stored. */
  missing: string[];
}
