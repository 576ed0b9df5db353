import { OutOfTime } from "../../ml/search/study.ts";

/** The run aims to end here, which leaves room for a misjudged last fit and for saving. */
const AIM = 0.97;
const CHECK_INTERVAL_MS = 50;

/** A wall-clock budget. It tells optional work to stop once only the time for finishing is left. */
export class Clock {
  readonly seconds: number;
  readonly workers: number;
  /** The seconds that finishing is expected to take. */
  reserve = 0;
  readonly #start: number;
  readonly #stopping = new AbortController();
  readonly #timer: ReturnType<typeof setInterval>;

  /** `start` is a `performance.now()` time. */
  constructor(seconds: number, workers: number, start: number) {
    this.seconds = seconds;
    this.workers = workers;
    this.#start = start;
    this.#timer = setInterval(
      () => this.spare <= 0 && this.#stopping.abort(new OutOfTime()),
      CHECK_INTERVAL_MS,
    );
  }

  get signal(): AbortSignal {
    return this.#stopping.signal;
  }

  get elapsed(): number {
    return (performance.now() - this.#start) / 1000;
  }

  get left(): number {
    return this.seconds * AIM - this.elapsed;
  }

  /** The seconds left for optional work. */
  get spare(): number {
    return this.signal.aborted ? 0 : this.left - this.reserve;
  }

  stop(): void {
    clearInterval(this.#timer);
  }
}
