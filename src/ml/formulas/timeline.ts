// Looks back from a row at the events with its key. An event at the very same time is not yet past.
import { countBelow, indicesWhere, take } from "../../math/arrays.ts";
import { Running, type Statistic } from "./running.ts";

/** A negative key or a blank time matches nothing. */
export interface Moments {
  keys: Int32Array;
  times: Float64Array;
}

export class Timeline {
  readonly #events: Moments;
  readonly #keyCount: number;
  /** By key, then by time, then as the file has them. */
  readonly #order: Int32Array;

  constructor(events: Moments, keyCount: number) {
    const { keys, times } = events;
    this.#events = events;
    this.#keyCount = keyCount;
    this.#order = indicesWhere(keys.length, (at) => keys[at] >= 0 && !Number.isNaN(times[at])).sort(
      (a, b) => keys[a] - keys[b] || times[a] - times[b] || a - b,
    );
  }

  /** A statistic of the last `window` values before each moment. Blank values are passed over. */
  lookBack(values: Float64Array, from: Moments, window: number, statistic: Statistic): Float64Array {
    const order = this.#order.filter((event) => !Number.isNaN(values[event]));
    const [keys, times, sorted] = [
      take(this.#events.keys, order),
      take(this.#events.times, order),
      take(values, order),
    ];
    const starts = new Int32Array(this.#keyCount + 1);
    for (const key of keys) starts[key + 1]++;
    for (let key = 0; key < this.#keyCount; key++) starts[key + 1] += starts[key];

    let running = new Running();
    const soFar =
      window === Infinity &&
      sorted.map((value, at) => {
        if (at === starts[keys[at]]) running = new Running();
        running.add(value);
        return statistic(running, window);
      });
    const ofNone = statistic(new Running(), window);
    return from.times.map((time, at) => {
      const key = from.keys[at];
      if (key < 0 || Number.isNaN(time)) return Number.NaN;
      if (key >= this.#keyCount) return ofNone;
      const start = starts[key];
      const end = start + countBelow(times.subarray(start, starts[key + 1]), time);
      if (soFar) return end > start ? soFar[end - 1] : ofNone;
      const recent = new Running();
      for (let event = Math.max(start, end - window); event < end; event++) recent.add(sorted[event]);
      return statistic(recent, window);
    });
  }
}
