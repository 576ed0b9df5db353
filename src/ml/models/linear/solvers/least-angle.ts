// Least-angle regression (Efron, Hastie, Johnstone and Tibshirani, 2004), and its lasso variant.

import { addScaled, maxAbs } from "../../../../math/vectors.ts";
import type { DataShape } from "../../model.ts";
import { ActiveSet } from "./active-set.ts";
import type { LeastSquaresProblem } from "./least-squares-problem.ts";
import { equationsCost } from "./normal-equations.ts";

/** The weights where a column joins or leaves. Between two of these, the weights are linear in alpha. */
interface LeastAnglePath {
  /** Descending. Each is the largest mean product of a column with the residual. */
  alphas: number[];
  fits: Float64Array[];
}

export interface LeastAngleSettings {
  max_iter: number;
  positive?: boolean;
  /** Where the path ends. */
  alpha?: number;
}

/** Differences below this share of their terms are rounding. */
const NEGLIGIBLE = 1e-10;

/** With `lasso`, a weight that returns to zero leaves, which makes each fit the lasso's at its alpha. */
export function leastAnglePath(
  problem: LeastSquaresProblem,
  lasso: boolean,
  { max_iter, positive = false, alpha = 0 }: LeastAngleSettings,
): LeastAnglePath {
  const { rows, maxRank } = problem;
  const columns = problem.moments.length;
  const active = new ActiveSet(problem.entry);
  const correlations = problem.moments.slice();
  const weights = new Float64Array(columns);
  const signs = new Float64Array(columns);
  const dependent = new Uint8Array(columns);
  let maxCorrelation = maxAbs(
    positive ? correlations.map((correlation) => Math.max(correlation, 0)) : correlations,
  );
  const finalCorrelation = alpha * rows;
  const path = { alphas: [maxCorrelation / rows], fits: [weights.slice()] };

  /** The next column whose correlation with the residual ties with the active set's, within a step of `limit`. */
  function nextToJoin(rates: Float64Array, limit: number): { column: number; sign: number; length: number } {
    const next = { column: -1, sign: 0, length: limit };
    for (let column = 0; column < columns && active.columns.length < maxRank; column++) {
      if (signs[column] !== 0 || dependent[column]) continue;
      for (let sign = 1; sign >= (positive ? 1 : -1); sign -= 2) {
        const closing = 1 - sign * rates[column];
        const length = Math.max(0, maxCorrelation - sign * correlations[column]) / closing;
        if (closing > NEGLIGIBLE && length < next.length) Object.assign(next, { column, sign, length });
      }
    }
    return next;
  }

  while (maxCorrelation > finalCorrelation && path.fits.length <= max_iter) {
    const direction = active.solve(signs);
    const rates = problem.times(direction);
    const isStart = active.columns.length === 0;
    let length = maxCorrelation - finalCorrelation;
    let leaving = -1;
    for (const column of lasso ? active.columns : []) {
      if (direction[column] * signs[column] >= 0) continue;
      const toZero = Math.abs(weights[column] / direction[column]);
      if (toZero < length) [length, leaving] = [toZero, column];
    }
    const limit = length * (1 - NEGLIGIBLE);
    let joining = nextToJoin(rates, limit);
    while (joining.column >= 0 && !active.add(joining.column)) {
      dependent[joining.column] = 1;
      joining = nextToJoin(rates, limit);
    }
    const joins = joining.column >= 0;
    if (joins) length = joining.length;
    addScaled(weights, direction, length);
    addScaled(correlations, rates, -length);
    maxCorrelation = joins || leaving >= 0 ? maxCorrelation - length : finalCorrelation;
    if (joins) signs[joining.column] = joining.sign;
    else if (leaving >= 0) {
      active.remove(leaving);
      weights[leaving] = 0;
      signs[leaving] = 0;
      dependent.fill(0);
    }
    if (isStart) continue;
    path.alphas.push(maxCorrelation / rows);
    path.fits.push(weights.slice());
  }
  return path;
}

/** Nanoseconds for a path that adds one column at each step. */
export function stepwiseCost(shape: DataShape, maxSteps: number): number {
  const { rows, columns } = shape;
  const steps = Math.min(maxSteps, rows, columns);
  if (columns > rows) return (20 + steps) * columns * (rows + 20);
  return equationsCost(shape) + 5 * rows * columns + 3 * steps * steps * columns;
}
