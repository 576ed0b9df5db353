/** Statistics of values that arrive one by one, by Welford's updates. */
export class Running {
  count = 0;
  sum = 0;
  mean = 0;
  first = Number.NaN;
  last = Number.NaN;
  least = Number.NaN;
  most = Number.NaN;
  #squares = 0;
  #trend = 0;

  add(value: number): void {
    const step = value - this.mean;
    if (this.count++ === 0) this.first = this.least = this.most = value;
    this.last = value;
    this.sum += value;
    this.mean += step / this.count;
    this.#squares += step * (value - this.mean);
    this.#trend += (step * (this.count - 1)) / 2;
    this.least = Math.min(this.least, value);
    this.most = Math.max(this.most, value);
  }

  /** The sample's, as pandas gives it. */
  get deviation(): number {
    return this.count > 1 ? Math.sqrt(this.#squares / (this.count - 1)) : Number.NaN;
  }

  /** Of the least-squares line, for each step. */
  get slope(): number {
    return (12 * this.#trend) / (this.count * (this.count * this.count - 1));
  }
}

/** `most` is how many values there could have been. */
export type Statistic = (values: Running, most: number) => number;
