import { OutOfTime } from "../../ml/search/study.ts";
import { DEADLINE_SHARE, RESERVE_UPDATE_SHARE } from "./time-budget.ts";

const CHECK_INTERVAL_MS = 50;

/** The clock of a time budget. Its signal stops optional work once only the reserve is left. */
export class Clock {
  readonly seconds: number;
  readonly workers: number;
  /** The seconds set aside for the ensemble, the final fits and the report. */
  reserve = 0;
  /** When the final fits were last estimated, in elapsed seconds. */
  reserveUpdatedAt = -Infinity;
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
    return this.seconds * DEADLINE_SHARE - this.elapsed;
  }

  /** The seconds left for optional work. */
  get spare(): number {
    return this.signal.aborted ? 0 : this.left - this.reserve;
  }

  get isReserveStale(): boolean {
    return this.elapsed - this.reserveUpdatedAt >= RESERVE_UPDATE_SHARE * this.seconds;
  }

  stop(): void {
    clearInterval(this.#timer);
  }
}
