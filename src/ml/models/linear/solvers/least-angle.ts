// Least-angle regression (Efron, Hastie, Johnstone and Tibshirani, 2004), and its lasso variant.

import { addScaled, maxAbs } from "../../../../math/vectors.ts";
import type { DataShape } from "../../model.ts";
import { ActiveSet } from "./active-set.ts";
import { equationsCost } from "./normal-equations.ts";
import type { Quadratic } from "./quadratic.ts";

/** The weights where a column joins or leaves. Between two of these, the weights are linear in alpha. */
export interface LeastAnglePath {
  /** Descending. Each is the largest mean product of a column with the residual. */
  alphas: number[];
  fits: Float64Array[];
}

export interface LeastAngleSettings {
  /** Whether a weight that returns to zero leaves, which makes each fit the lasso's at its alpha. */
  lasso: boolean;
  positive: boolean;
  steps: number;
  leastAlpha: number;
}

/** Differences below this share of their terms are rounding. */
const NEGLIGIBLE = 1e-10;

export function leastAnglePath(
  quadratic: Quadratic,
  { lasso, positive, steps, leastAlpha }: LeastAngleSettings,
): LeastAnglePath {
  const { rows, mostColumns } = quadratic;
  const columns = quadratic.moments.length;
  const active = new ActiveSet(quadratic.entry);
  const pulls = quadratic.moments.slice();
  const weights = new Float64Array(columns);
  const signs = new Float64Array(columns);
  const dependent = new Uint8Array(columns);
  let level = maxAbs(positive ? pulls.map((pull) => Math.max(pull, 0)) : pulls);
  const lastLevel = leastAlpha * rows;
  const path = { alphas: [level / rows], fits: [weights.slice()] };

  /** The column whose pull is the first to meet the falling level, within `limit`. */
  function nextToJoin(rates: Float64Array, limit: number): { column: number; sign: number; length: number } {
    const next = { column: -1, sign: 0, length: limit };
    for (let column = 0; column < columns && active.columns.length < mostColumns; column++) {
      if (signs[column] !== 0 || dependent[column]) continue;
      for (let sign = 1; sign >= (positive ? 1 : -1); sign -= 2) {
        const closing = 1 - sign * rates[column];
        const length = Math.max(0, level - sign * pulls[column]) / closing;
        if (closing > NEGLIGIBLE && length < next.length) Object.assign(next, { column, sign, length });
      }
    }
    return next;
  }

  while (level > lastLevel && path.fits.length <= steps) {
    const direction = active.solve(signs);
    const rates = quadratic.times(direction);
    const isStart = active.columns.length === 0;
    let length = level - lastLevel;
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
    addScaled(pulls, rates, -length);
    level = joins || leaving >= 0 ? level - length : lastLevel;
    if (joins) signs[joining.column] = joining.sign;
    else if (leaving >= 0) {
      active.remove(leaving);
      weights[leaving] = 0;
      signs[leaving] = 0;
      dependent.fill(0);
    }
    if (isStart) continue;
    path.alphas.push(level / rows);
    path.fits.push(weights.slice());
  }
  return path;
}

/** Nanoseconds for a path that adds one column a step, up to `most` of them. */
export function stepwiseCost(shape: DataShape, most: number): number {
  const { rows, columns } = shape;
  const steps = Math.min(most, rows, columns);
  if (columns > rows) return (20 + steps) * columns * (rows + 20);
  return equationsCost(shape) + 5 * rows * columns + 3 * steps * steps * columns;
}
