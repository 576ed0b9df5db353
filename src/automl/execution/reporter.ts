import type { Notice } from "../../data/table.ts";
import { sum } from "../../math/statistics.ts";
import { type EventBody, type Listener, type RunEvent, STAGES, type Stage } from "../events.ts";
import type { Clock } from "../schedule/clock.ts";

const PROGRESS_INTERVAL_SECONDS = 0.1;

/** Sends a run's events, and turns finished work into progress. Work is counted in estimated seconds. */
export class Reporter {
  readonly notices: Notice[] = [];
  /** Every event but those of progress. */
  readonly events: RunEvent[] = [];
  readonly #listener: Listener;
  readonly #clock?: Clock;
  readonly #start = performance.now();
  readonly #remaining = new Map<Stage, number>();
  #stage: Stage = "prepare";
  #share = 0;
  #computedWork = 0;
  #lastProgress = -Infinity;

  constructor(listener: Listener, clock?: Clock) {
    this.#clock = clock;
    this.#listener = listener;
  }

  get seconds(): number {
    return (performance.now() - this.#start) / 1000;
  }

  emit(body: EventBody): void {
    const event = { ...body, seconds: this.seconds };
    if (event.type !== "progress") this.events.push(event);
    this.#listener(event);
  }

  note(message: string): void {
    this.emit({ type: "note", message });
  }

  warn(message: string, about: Omit<Notice, "message"> = {}): void {
    if (this.notices.some((notice) => notice.message === message)) return;
    this.notices.push({ ...about, message });
    this.emit({ type: "warning", message });
  }

  begin(stage: Stage, message: string): void {
    for (const earlier of STAGES.slice(0, STAGES.indexOf(stage))) this.#remaining.delete(earlier);
    this.#stage = stage;
    this.emit({ type: "stage", stage, message });
  }

  /** Sets, or corrects, how much work a stage has left. */
  expect(stage: Stage, work: number): void {
    this.#remaining.set(stage, work);
  }

  /** Cached work moves the bar, but says nothing about this machine's speed. */
  advance(work: number, wasReused: boolean): void {
    const before = sum([...this.#remaining.values()]);
    const left = this.#remaining.get(this.#stage) ?? 0;
    this.#remaining.set(this.#stage, Math.max(0, left - work));
    const after = sum([...this.#remaining.values()]);
    // Moving by a share of what is left keeps the bar from running backwards when an estimate grows.
    if (before > 0) this.#share += (1 - this.#share) * (1 - after / before);
    if (!wasReused) this.#computedWork += work;
    if (this.seconds - this.#lastProgress < PROGRESS_INTERVAL_SECONDS) return;
    this.#lastProgress = this.seconds;
    this.emit({ type: "progress", ...this.#progress(after) });
  }

  #progress(workLeft: number): { share: number; secondsLeft: number | null } {
    if (this.#clock) {
      const { elapsed, seconds } = this.#clock;
      return { share: Math.min(0.99, elapsed / seconds), secondsLeft: Math.max(0, seconds - elapsed) };
    }
    // The first fiftieth of the work is too little to extrapolate from.
    const done = this.#computedWork;
    return {
      share: this.#share,
      secondsLeft: done > workLeft / 50 ? (workLeft * this.seconds) / done : null,
    };
  }
}
