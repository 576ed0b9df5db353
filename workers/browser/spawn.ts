import type { Spawn } from "../pool.ts";

export const spawnWorker: Spawn = (onDeath) => {
  const worker = new Worker(new URL("./job.worker.ts", import.meta.url), { type: "module" });
  worker.addEventListener("error", (event) => {
    // Unhandled, it would propagate to the page as an error of the parent worker.
    event.preventDefault();
    onDeath(event.message ?? "it could not be loaded.");
  });
  // No event fires when the browser kills a worker, but its lock is released.
  const terminated = new AbortController();
  const { signal } = terminated;
  worker.addEventListener("message", ({ data }: MessageEvent<{ lifeLock?: string }>) => {
    if (!data.lifeLock) return;
    navigator.locks
      .request(data.lifeLock, { signal }, () => signal.aborted || onDeath("it ended without a word."))
      .catch(() => {});
  });
  return {
    endpoint: worker,
    terminate: () => {
      terminated.abort();
      worker.terminate();
    },
  };
};
