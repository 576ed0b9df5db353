// Long work pauses now and then, so that its thread can answer other calls and hear a cancellation.

export type Pause = () => Promise<void>;

/** One turn of the event loop. Throws if the signal has fired. */
export async function yieldToEventLoop(signal?: AbortSignal): Promise<void> {
  await new Promise((resume) => setTimeout(resume));
  signal?.throwIfAborted();
}

/** To await between small steps: it breathes only after this long a stretch of work, and always throws on abort. */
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
