// Cooperative scheduling: long work yields, so that its thread can answer other calls and see a cancellation.

export type Pause = () => Promise<void>;

export async function yieldToEventLoop(signal?: AbortSignal): Promise<void> {
  await new Promise((resume) => setTimeout(resume));
  signal?.throwIfAborted();
}

/** A pause to await between small steps. It yields at most once per `busyMilliseconds`, and always throws on abort. */
export function throttledYield(signal?: AbortSignal, busyMilliseconds = 150): Pause {
  let resumed = performance.now();
  return async () => {
    if (performance.now() - resumed > busyMilliseconds) {
      await yieldToEventLoop();
      resumed = performance.now();
    }
    signal?.throwIfAborted();
  };
}
