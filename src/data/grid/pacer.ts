const BUSY_MILLISECONDS = 150;

/** A function to await between steps of long work. It lets other events in now and then, and throws on abort. */
export function pacer(signal?: AbortSignal): () => Promise<void> {
  let lastPause = performance.now();
  return async () => {
    if (performance.now() - lastPause > BUSY_MILLISECONDS) {
      await new Promise((resume) => setTimeout(resume));
      lastPause = performance.now();
    }
    signal?.throwIfAborted();
  };
}
