// Runs first in every worker that starts from a blob. It is named by the address of its script.
import { bindWorkersToPolicy } from "./bind-workers.ts";
import { listenForHeader } from "./header-news.ts";

// Code that asks where it runs means that address, not the blob's. Stored fits go by it.
Object.defineProperty(globalThis, "location", { value: new URL(self.name), configurable: true });
bindWorkersToPolicy(import.meta.url, listenForHeader(import.meta.url));
