// The elastic net by coordinate descent, with a Newton step on the nonzero weights when sweeps are slow.
import { indicesWhere } from "../../../../math/arrays.ts";
import { solveSymmetric } from "../../../../math/cholesky.ts";
import type { Quadratic } from "./quadratic.ts";
import type { Limits, Penalty } from "./quasi-newton.ts";
import { shrink } from "./vectors.ts";

/** Below this many weights, a Newton step is cheap enough to take every round. */
const FEW_WEIGHTS = 40;
const MOST_NEWTON_WEIGHTS = 600;

/**
 * Minimises half the mean squared error plus each penalty in turn, starting from the answer before.
 * Stops when a sweep moves no weight's part of the fit by more than `tol` times the target's spread.
 */
export function elasticNetPath(
  quadratic: Quadratic,
  penalties: readonly Penalty[],
  { max_iter, tol, positive }: Limits & { positive: boolean },
): Float64Array[] {
  const { rows, columns, spreads } = quadratic.design;
  const usable = indicesWhere(columns, (column) => spreads[column] > 0);
  const settled = tol * tol * quadratic.squares;
  const weights = new Float64Array(columns);
  const tracker = quadratic.track();

  function assign(column: number, weight: number): void {
    tracker.move(column, weight - weights[column]);
    weights[column] = weight;
  }

  /** Returns whether the weights have settled. */
  function sweep(chosen: Int32Array, l1: number, l2: number): boolean {
    let largest = 0;
    for (let at = 0; at < chosen.length; at++) {
      const column = chosen[at];
      const curvature = spreads[column] * rows;
      const pull = tracker.pull(column) + curvature * weights[column];
      const weight = positive && pull < 0 ? 0 : shrink(pull, l1) / (curvature + l2);
      const change = weight - weights[column];
      if (change === 0) continue;
      largest = Math.max(largest, curvature * change * change);
      assign(column, weight);
    }
    return largest <= settled;
  }

  /** Heads for the optimum among weights of the present signs, as far as the first that reaches zero. */
  function leap(active: Int32Array, l1: number, l2: number): void {
    const size = active.length;
    const block = new Float64Array(size * size);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) block[i * size + j] = quadratic.entry(active[i], active[j]);
    }
    const slopes = Float64Array.from(
      active,
      (column) => tracker.pull(column) - l1 * Math.sign(weights[column]) - l2 * weights[column],
    );
    const step = solveSymmetric(block, size, l2, slopes);
    const hasCorner = l1 > 0 || positive;
    const reaches = step.map((change, at) =>
      hasCorner && change * weights[active[at]] < 0 ? -weights[active[at]] / change : Infinity,
    );
    const length = Math.min(1, ...reaches);
    active.forEach((column, at) => {
      assign(column, reaches[at] === length ? 0 : weights[column] + length * step[at]);
    });
  }

  const nonzero = (): Int32Array => usable.filter((column) => weights[column] !== 0);
  return penalties.map((penalty) => {
    const [l1, l2] = [penalty.l1 * rows, penalty.l2 * rows];
    for (let sweeps = 1; !sweep(usable, l1, l2) && sweeps < max_iter; sweeps++) {
      const active = nonzero();
      let isSettled = false;
      // About as many sweeps as cost one Newton step.
      for (let left = 2 + active.length / 8; left > 0 && !isSettled && sweeps < max_iter; left--, sweeps++) {
        isSettled = sweep(active, l1, l2);
      }
      if (active.length <= (isSettled ? FEW_WEIGHTS : MOST_NEWTON_WEIGHTS)) leap(nonzero(), l1, l2);
    }
    return weights.slice();
  });
}
