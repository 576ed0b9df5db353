import type { Spawn } from "../pool.ts";

export const spawnWorker: Spawn = (onDeath) => {
  const worker = new Worker(new URL("./job.worker.ts", import.meta.url), { type: "module" });
  worker.addEventListener("error", (event) => {
    // Unhandled, it would go on to the page as a failure of this worker.
    event.preventDefault();
    onDeath(event.message ?? "it could not be loaded.");
  });
  // No event tells of a worker that is killed, but its lock comes free.
  const dismissed = new AbortController();
  const { signal } = dismissed;
  worker.addEventListener("message", ({ data }: MessageEvent<{ lifeLock?: string }>) => {
    if (!data.lifeLock) return;
    navigator.locks
      .request(data.lifeLock, { signal }, () => signal.aborted || onDeath("it ended without a word."))
      .catch(() => {});
  });
  return {
    endpoint: worker,
    terminate: () => {
      dismissed.abort();
      worker.terminate();
    },
  };
};
