// An as-of join: statistics of the earlier events with a row's key. An event at the very same time is excluded.
import { countBelow, indicesWhere, take } from "../../math/arrays.ts";
import { RunningStatistics, type Statistic } from "./running-statistics.ts";

/** A negative key or a missing time matches nothing. */
export interface KeyedTimes {
  keys: Int32Array;
  times: Float64Array;
}

export class Timeline {
  readonly #events: KeyedTimes;
  readonly #keyCount: number;
  /** By key, then by time, then as the file has them. */
  readonly #order: Int32Array;

  constructor(events: KeyedTimes, keyCount: number) {
    const { keys, times } = events;
    this.#events = events;
    this.#keyCount = keyCount;
    this.#order = indicesWhere(keys.length, (at) => keys[at] >= 0 && !Number.isNaN(times[at])).sort(
      (a, b) => keys[a] - keys[b] || times[a] - times[b] || a - b,
    );
  }

  /** A statistic of the last `window` values before each of `from`. Missing values are skipped. */
  lookBack(values: Float64Array, from: KeyedTimes, window: number, statistic: Statistic): Float64Array {
    const order = this.#order.filter((event) => !Number.isNaN(values[event]));
    const [keys, times, sorted] = [
      take(this.#events.keys, order),
      take(this.#events.times, order),
      take(values, order),
    ];
    const starts = new Int32Array(this.#keyCount + 1);
    for (const key of keys) starts[key + 1]++;
    for (let key = 0; key < this.#keyCount; key++) starts[key + 1] += starts[key];

    let running = new RunningStatistics();
    const cumulative =
      window === Infinity &&
      sorted.map((value, at) => {
        if (at === starts[keys[at]]) running = new RunningStatistics();
        running.add(value);
        return statistic(running, window);
      });
    const ofNone = statistic(new RunningStatistics(), window);
    return from.times.map((time, at) => {
      const key = from.keys[at];
      if (key < 0 || Number.isNaN(time)) return Number.NaN;
      if (key >= this.#keyCount) return ofNone;
      const start = starts[key];
      const end = start + countBelow(times.subarray(start, starts[key + 1]), time);
      if (cumulative) return end > start ? cumulative[end - 1] : ofNone;
      const recent = new RunningStatistics();
      for (let event = Math.max(start, end - window); event < end; event++) recent.add(sorted[event]);
      return statistic(recent, window);
    });
  }
}
