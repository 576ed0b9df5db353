import { indicesWhere } from "../../../../math/arrays.ts";
import { softThreshold } from "../../../../math/vectors.ts";
import { ActiveSet } from "./active-set.ts";
import type { Products, Tracker } from "./gram-operator.ts";

export interface DescentSettings {
  /** For each coordinate. */
  l1: Float64Array;
  l2: number;
  positive: boolean;
  sweeps: number;
  /** The descent ends when no coordinate's curvature times its squared move exceeds this. */
  settled: number;
}

/** Below this many weights, Newton's method is cheap enough to use every round. */
const FEW_WEIGHTS = 40;
const MAX_NEWTON_WEIGHTS = 600;
/** Enough to let dependent columns be factored. A step along them is then long, and ends at a zero. */
const LIFT = 1e-8;

/**
 * Minimises a quadratic plus an elastic-net penalty. Sweeps over the coordinates find which weights are not
 * zero; where those are correlated and sweeps would crawl, Newton's method finishes the job.
 */
export class CoordinateDescent {
  readonly weights: Float64Array;
  readonly #products: Products;
  readonly #pulls: Float64Array;
  readonly #tracker: Tracker;
  readonly #usable: Int32Array;

  /** `pulls` is the quadratic's downhill gradient at `start`. */
  constructor(products: Products, pulls: Float64Array, start: Float64Array) {
    this.weights = start.slice();
    this.#products = products;
    this.#pulls = pulls;
    this.#tracker = products.track();
    this.#usable = indicesWhere(start.length, (at) => products.diagonal[at] > 0);
  }

  /** Goes on from the last answer, so a path of penalties costs little more than its end. */
  settle(settings: DescentSettings): void {
    const nonzero = (): Int32Array => this.#usable.filter((at) => this.weights[at] !== 0);
    for (let sweeps = 1; !this.#sweep(this.#usable, settings) && sweeps < settings.sweeps; sweeps++) {
      const active = nonzero();
      // About as many sweeps as cost one factorisation.
      const last = Math.min(settings.sweeps, sweeps + 2 + active.length / 8);
      let isSettled = false;
      for (; sweeps < last && !isSettled; sweeps++) isSettled = this.#sweep(active, settings);
      const left = nonzero();
      if (left.length <= (isSettled ? FEW_WEIGHTS : MAX_NEWTON_WEIGHTS)) this.#leap(left, settings);
    }
  }

  #assign(at: number, weight: number): void {
    this.#tracker.move(at, weight - this.weights[at]);
    this.weights[at] = weight;
  }

  #pull(at: number): number {
    return this.#pulls[at] - this.#tracker.product(at);
  }

  /** Returns whether the weights have settled. */
  #sweep(chosen: Int32Array, { l1, l2, positive, settled }: DescentSettings): boolean {
    const { diagonal } = this.#products;
    let largest = 0;
    for (let place = 0; place < chosen.length; place++) {
      const at = chosen[place];
      const pull = this.#pull(at) + diagonal[at] * this.weights[at];
      const weight = positive && pull < 0 ? 0 : softThreshold(pull, l1[at]) / (diagonal[at] + l2);
      const change = weight - this.weights[at];
      if (change === 0) continue;
      largest = Math.max(largest, diagonal[at] * change * change);
      this.#assign(at, weight);
    }
    return largest <= settled;
  }

  /** Goes to the optimum among weights of the present signs, dropping each that reaches zero on the way. */
  #leap(chosen: Int32Array, { l1, l2, positive }: DescentSettings): void {
    const { entry, diagonal } = this.#products;
    const active = new ActiveSet((a, b) => (a === b ? diagonal[a] * (1 + LIFT) + l2 : entry(a, b)));
    const weights = this.weights.slice();
    const slopes = new Float64Array(weights.length);
    for (const at of chosen) {
      active.add(at);
      slopes[at] = this.#pull(at) - l1[at] * Math.sign(weights[at]) - l2 * weights[at];
    }
    for (;;) {
      const step = active.solve(slopes);
      let [length, leaving] = [1, -1];
      for (const at of active.columns) {
        const crosses = (l1[at] > 0 || positive) && weights[at] * (weights[at] + length * step[at]) < 0;
        if (crosses) [length, leaving] = [-weights[at] / step[at], at];
      }
      for (const at of active.columns) {
        weights[at] += length * step[at];
        slopes[at] *= 1 - length;
      }
      if (leaving < 0) break;
      weights[leaving] = 0;
      active.remove(leaving);
    }
    for (const at of chosen) this.#assign(at, weights[at]);
  }
}
