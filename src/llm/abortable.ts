/** Rejects as soon as the signal fires, even if the work takes no notice of it. */
export function unlessAborted<Value>(work: Promise<Value>, signal?: AbortSignal): Promise<Value> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal?.reason);
    if (signal?.aborted) abort();
    signal?.addEventListener("abort", abort);
    work.then(resolve, reject).finally(() => signal?.removeEventListener("abort", abort));
  });
}

export function sleep(seconds: number, signal?: AbortSignal): Promise<void> {
  let timer: ReturnType<typeof setTimeout>;
  const elapsed = new Promise<void>((resolve) => {
    timer = setTimeout(resolve, seconds * 1000);
  });
  return unlessAborted(elapsed, signal).finally(() => clearTimeout(timer));
}

export function combineSignals(own: AbortSignal, other?: AbortSignal): AbortSignal {
  return other ? AbortSignal.any([own, other]) : own;
}
