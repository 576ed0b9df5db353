// Runs first in every worker that starts from a blob. It is named by the address of its script.
import { bindWorkersToPolicy } from "./bind-workers.ts";
import { listenForHeader } from "./header-channel.ts";

// `location` must be that address and not the blob's, since stored fits are keyed by it.
Object.defineProperty(globalThis, "location", { value: new URL(self.name), configurable: true });
bindWorkersToPolicy(import.meta.url, listenForHeader(import.meta.url));
