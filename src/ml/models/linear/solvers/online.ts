// Learning from one row at a time: the loop behind SGD, Perceptron and PassiveAggressive.
import { pow } from "../../../../math/elementary.ts";
import type { DenseMatrix } from "../../../../math/matrix.ts";
import { dot } from "../../../../math/statistics.ts";
import type { PointLoss } from "./point-losses.ts";
import type { Penalty } from "./quasi-newton.ts";

export const SCHEDULES = ["constant", "optimal", "invscaling", "adaptive", "pa1", "pa2"] as const;

export interface UpdateRule extends Penalty {
  loss: PointLoss;
  schedule: (typeof SCHEDULES)[number];
  /** The first learning rate, or the aggressiveness of "pa1" and "pa2". */
  eta0: number;
  /** Of "invscaling". */
  power: number;
  /** Of "optimal". */
  alpha: number;
  hasIntercept: boolean;
  average: boolean;
}

interface OnlineRows {
  matrix: DenseMatrix;
  /** Each row's sum of squares. */
  norms: Float64Array;
  rowWeights: Float64Array;
}

/** Below this, the shared scale is multiplied into the weights before they lose precision. */
const MIN_SCALE = 1e-9;

function rowTimes(values: Float32Array, start: number, weights: Float64Array): number {
  // Separate sums let the processor overlap the additions.
  let even = 0;
  let odd = 0;
  let at = 0;
  for (; at + 1 < weights.length; at += 2) {
    even += values[start + at] * weights[at];
    odd += values[start + at + 1] * weights[at + 1];
  }
  return even + odd + (at < weights.length ? values[start + at] * weights[at] : 0);
}

/** The weights of one output, as they are being learned. */
export class OnlineLearner {
  /** The rate of the schedules that do not set their own. */
  rate: number;
  readonly #rule: UpdateRule;
  readonly #rows: OnlineRows;
  readonly #truths: Float64Array;
  /** The weights are these times the scale, so that L2 decay is one multiplication. */
  readonly #unscaled: Float64Array;
  #scale = 1;
  #intercept = 0;
  #seen = 0;
  /** The L1 penalty that any weight could have had so far, and what each has had. */
  #totalL1 = 0;
  readonly #applied: Float64Array;
  readonly #average: Float64Array;

  constructor(rule: UpdateRule, rows: OnlineRows, targets: Float64Array) {
    const { columns } = rows.matrix;
    this.rate = rule.eta0;
    this.#rule = rule;
    this.#rows = rows;
    this.#truths = targets;
    this.#unscaled = new Float64Array(columns);
    this.#applied = new Float64Array(columns);
    this.#average = new Float64Array(columns + 1);
  }

  /** The weights, then the intercept. */
  get point(): Float64Array {
    if (this.#rule.average) return this.#average;
    return Float64Array.from([...this.#unscaled.map((weight) => weight * this.#scale), this.#intercept]);
  }

  score(row: number): number {
    const { values, columns } = this.#rows.matrix;
    return this.#scale * rowTimes(values, row * columns, this.#unscaled) + this.#intercept;
  }

  /** Learns from each row in turn. Returns their mean loss, each before its own update, plus the penalty. */
  epoch(order: Int32Array): number {
    const { loss, l1, l2, hasIntercept, average } = this.#rule;
    const { values, columns } = this.#rows.matrix;
    const unscaled = this.#unscaled;
    let total = 0;
    for (let place = 0; place < order.length; place++) {
      const row = order[place];
      const score = this.score(row);
      const value = loss.value(score, this.#truths[row]);
      const rate = this.#nextRate();
      const update = this.#update(row, value, loss.slope(score, this.#truths[row]), rate);
      total += value;
      this.#decay(Math.max(0, 1 - rate * l2));
      if (update !== 0) {
        const amount = update / this.#scale;
        for (let at = 0, cell = row * columns; at < columns; at++, cell++)
          unscaled[at] += amount * values[cell];
        if (hasIntercept) this.#intercept += update;
      }
      if (average) this.#addToAverage();
      if (l1 > 0) this.#truncate(rate * l1);
    }
    const size = unscaled.reduce((sum, weight) => sum + Math.abs(weight), 0) * this.#scale;
    const squares = dot(unscaled, unscaled) * this.#scale * this.#scale;
    return total / order.length + l1 * size + (l2 * squares) / 2;
  }

  #nextRate(): number {
    const { schedule, eta0, power, alpha } = this.#rule;
    const seen = ++this.#seen;
    if (schedule === "invscaling") return eta0 / pow(seen, power);
    // Bottou's schedule, which starts at alpha to the power −1/4.
    if (schedule === "optimal") return 1 / (Math.sqrt(Math.sqrt(alpha)) + alpha * (seen - 1));
    return this.rate;
  }

  #update(row: number, value: number, slope: number, rate: number): number {
    const { schedule, loss, hasIntercept } = this.#rule;
    const norm = this.#rows.norms[row];
    const weight = this.#rows.rowWeights[row];
    if (schedule === "pa1") return norm > 0 ? -weight * slope * Math.min(rate, value / norm) : 0;
    if (schedule === "pa2") return (-weight * slope * value) / (norm + 0.5 / rate);
    // On a squared loss, steps that overshoot the row's target can diverge.
    const maxRate = loss.curvature ? 1 / (loss.curvature * (norm + Number(hasIntercept))) : Infinity;
    return -slope * Math.min(weight * rate, maxRate);
  }

  #decay(factor: number): void {
    this.#scale *= factor;
    if (this.#scale >= MIN_SCALE) return;
    for (let at = 0; at < this.#unscaled.length; at++) this.#unscaled[at] *= this.#scale;
    this.#scale = 1;
  }

  #addToAverage(): void {
    const [average, unscaled, scale, share] = [this.#average, this.#unscaled, this.#scale, 1 / this.#seen];
    for (let at = 0; at < unscaled.length; at++) average[at] += share * (scale * unscaled[at] - average[at]);
    average[unscaled.length] += share * (this.#intercept - average[unscaled.length]);
  }

  /** The cumulative L1 penalty of Tsuruoka, Tsujii and Ananiadou (2009), which leaves weights at zero. */
  #truncate(amount: number): void {
    this.#totalL1 += amount;
    const [unscaled, applied, scale, totalL1] = [this.#unscaled, this.#applied, this.#scale, this.#totalL1];
    for (let at = 0; at < unscaled.length; at++) {
      const weight = scale * unscaled[at];
      if (weight === 0) continue;
      const left =
        weight > 0
          ? Math.max(0, weight - totalL1 - applied[at])
          : Math.min(0, weight + totalL1 - applied[at]);
      applied[at] += left - weight;
      unscaled[at] = left / scale;
    }
  }
}
