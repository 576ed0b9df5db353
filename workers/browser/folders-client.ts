import { type Client, connect } from "./client.ts";
import type { FoldersService } from "./folders.worker.ts";

export function startFoldersWorker(): Client<FoldersService> {
  return connect(new Worker(new URL("./folders.worker.ts", import.meta.url), { type: "module" }));
}
