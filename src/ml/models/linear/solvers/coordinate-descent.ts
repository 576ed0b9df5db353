import { indicesWhere } from "../../../../math/arrays.ts";
import { softThreshold } from "../../../../math/vectors.ts";
import { ActiveSet } from "./active-set.ts";
import type { GramOperator, IncrementalProduct } from "./gram-operator.ts";

interface DescentSettings {
  /** For each coordinate. */
  l1: Float64Array;
  l2: number;
  positive: boolean;
  maxSweeps: number;
  /** The descent ends when no coordinate's curvature times its squared move exceeds this. */
  tolerance: number;
}

/** Below this many weights, Newton's method is cheap enough to use every round. */
const MAX_CHEAP_NEWTON_WEIGHTS = 40;
const MAX_NEWTON_WEIGHTS = 600;
/** Enough to let dependent columns be factored. A step along them is then long, and ends at a zero. */
const JITTER = 1e-8;

/**
 * Minimises a quadratic plus an elastic-net penalty. Coordinate descent finds the active set; Newton's method then
 * solves on it, as coordinate descent converges slowly on correlated columns.
 */
export class CoordinateDescent {
  readonly weights: Float64Array;
  readonly #products: GramOperator;
  readonly #correlations: Float64Array;
  readonly #tracker: IncrementalProduct;
  readonly #usable: Int32Array;

  /** `correlations` is the quadratic's negative gradient at `start`. */
  constructor(products: GramOperator, correlations: Float64Array, start: Float64Array) {
    this.weights = start.slice();
    this.#products = products;
    this.#correlations = correlations;
    this.#tracker = products.track();
    this.#usable = indicesWhere(start.length, (at) => products.diagonal[at] > 0);
  }

  /** Warm-starts from the last solution, so a path of penalties costs little more than its end. */
  solve(settings: DescentSettings): void {
    const nonzero = (): Int32Array => this.#usable.filter((at) => this.weights[at] !== 0);
    for (let sweeps = 1; !this.#sweep(this.#usable, settings) && sweeps < settings.maxSweeps; sweeps++) {
      const active = nonzero();
      // About as many sweeps as cost one factorisation.
      const last = Math.min(settings.maxSweeps, sweeps + 2 + active.length / 8);
      let hasConverged = false;
      for (; sweeps < last && !hasConverged; sweeps++) hasConverged = this.#sweep(active, settings);
      const left = nonzero();
      if (left.length <= (hasConverged ? MAX_CHEAP_NEWTON_WEIGHTS : MAX_NEWTON_WEIGHTS))
        this.#newtonStep(left, settings);
    }
  }

  #assign(at: number, weight: number): void {
    this.#tracker.move(at, weight - this.weights[at]);
    this.weights[at] = weight;
  }

  #correlation(at: number): number {
    return this.#correlations[at] - this.#tracker.product(at);
  }

  /** Returns whether it has converged. */
  #sweep(coordinates: Int32Array, { l1, l2, positive, tolerance }: DescentSettings): boolean {
    const { diagonal } = this.#products;
    let largest = 0;
    for (let place = 0; place < coordinates.length; place++) {
      const at = coordinates[place];
      const correlation = this.#correlation(at) + diagonal[at] * this.weights[at];
      const weight =
        positive && correlation < 0 ? 0 : softThreshold(correlation, l1[at]) / (diagonal[at] + l2);
      const change = weight - this.weights[at];
      if (change === 0) continue;
      largest = Math.max(largest, diagonal[at] * change * change);
      this.#assign(at, weight);
    }
    return largest <= tolerance;
  }

  /** Moves to the optimum for the current signs, dropping each weight that reaches zero on the way. */
  #newtonStep(coordinates: Int32Array, { l1, l2, positive }: DescentSettings): void {
    const { entry, diagonal } = this.#products;
    const active = new ActiveSet((a, b) => (a === b ? diagonal[a] * (1 + JITTER) + l2 : entry(a, b)));
    const weights = this.weights.slice();
    const derivatives = new Float64Array(weights.length);
    for (const at of coordinates) {
      active.add(at);
      derivatives[at] = this.#correlation(at) - l1[at] * Math.sign(weights[at]) - l2 * weights[at];
    }
    for (;;) {
      const step = active.solve(derivatives);
      let [length, leaving] = [1, -1];
      for (const at of active.columns) {
        const crosses = (l1[at] > 0 || positive) && weights[at] * (weights[at] + length * step[at]) < 0;
        if (crosses) [length, leaving] = [-weights[at] / step[at], at];
      }
      for (const at of active.columns) {
        weights[at] += length * step[at];
        derivatives[at] *= 1 - length;
      }
      if (leaving < 0) break;
      weights[leaving] = 0;
      active.remove(leaving);
    }
    for (const at of coordinates) this.#assign(at, weights[at]);
  }
}
