/** Statistics of values that arrive one by one, by Welford's updates. */
export class RunningStatistics {
  count = 0;
  sum = 0;
  mean = 0;
  first = Number.NaN;
  last = Number.NaN;
  min = Number.NaN;
  max = Number.NaN;
  #squares = 0;
  #trend = 0;

  add(value: number): void {
    const step = value - this.mean;
    if (this.count++ === 0) this.first = this.min = this.max = value;
    this.last = value;
    this.sum += value;
    this.mean += step / this.count;
    this.#squares += step * (value - this.mean);
    this.#trend += (step * (this.count - 1)) / 2;
    this.min = Math.min(this.min, value);
    this.max = Math.max(this.max, value);
  }

  /** The sample standard deviation, as pandas gives it. */
  get deviation(): number {
    return this.count > 1 ? Math.sqrt(this.#squares / (this.count - 1)) : Number.NaN;
  }

  /** The least-squares slope of the values against their index. */
  get slope(): number {
    return (12 * this.#trend) / (this.count * (this.count * this.count - 1));
  }
}

/** `capacity` is how many values there could have been: the window's size, or the number of rows. */
export type Statistic = (values: RunningStatistics, capacity: number) => number;
