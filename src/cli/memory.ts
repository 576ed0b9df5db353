import type { Listener } from "../automl/events.ts";
import type { MemoryReadings } from "../export/resources.ts";

const INTERVAL_MS = 100;

/** Follows a run's events, and records the process's peak resident memory in each stage. */
export function trackPeakMemory(): { listener: Listener; readings: MemoryReadings } {
  const peakBytes = new Map<string, number>();
  let stage: string | undefined;
  const sample = (): void => {
    if (stage) peakBytes.set(stage, Math.max(peakBytes.get(stage) ?? 0, process.memoryUsage.rss()));
  };
  const timer = setInterval(sample, INTERVAL_MS).unref();
  return {
    readings: {
      method: `Peak memory is the resident size of the whole process, workers included, read every ${INTERVAL_MS} ms and at each stage's ends.`,
      peakBytes,
    },
    listener(event) {
      if (event.type !== "stage" && event.type !== "end") return;
      sample();
      if (event.type === "end") return clearInterval(timer);
      stage = event.stage;
      sample();
    },
  };
}
