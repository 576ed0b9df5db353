import type { Listener, RunEvent } from "../../automl/events.ts";

export type BatchListener = (events: RunEvent[]) => void | Promise<void>;

const BATCH_MILLISECONDS = 100;

/** Batches a run's events, so that the page renders about ten times a second however many there are. */
export function batchEvents(send: BatchListener): { add: Listener; flush(): Promise<void> } {
  let pending: RunEvent[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  const flush = async (): Promise<void> => {
    clearTimeout(timer);
    timer = undefined;
    const events = pending;
    pending = [];
    await send(events);
  };
  const add: Listener = (event) => {
    pending.push(event);
    // A stage may keep this thread busy from its start, and then no timer would fire.
    if (event.type === "stage") void flush();
    else timer ??= setTimeout(flush, BATCH_MILLISECONDS);
  };
  return { add, flush };
}
