// Piecewise linear losses (hinge, absolute, pinball), by Mehrotra's primal-dual interior-point method. It takes a few
// dozen steps however the columns are correlated, where coordinate methods can take thousands.
import { clamp } from "../../../../math/elementary.ts";
import { dot } from "../../../../math/statistics.ts";
import { addScaled, concatenate } from "../../../../math/vectors.ts";
import type { DataShape } from "../../model.ts";
import type { DesignMatrix } from "./design-matrix.ts";
import { equationsCost, normalEquations } from "./normal-equations.ts";
import type { Penalty, StoppingRule } from "./quasi-newton.ts";

/**
 * A V-shaped cost on one variable. Variables are numbered with the rows' scores first, then the weights. The cost is
 * `under` for each unit below `at`, and `over` for each unit above. One of the two may be zero.
 */
export interface Kink {
  variable: number;
  at: number;
  under: number;
  over: number;
  /** Huber smoothing: a residual costs its square over twice this, until the slope reaches that of the V. */
  smoothing?: number;
}

/** The primal and dual slack variables on one side of each kink. */
interface Slacks {
  primal: Float64Array;
  dual: Float64Array;
}

const FRACTION_TO_BOUNDARY = 0.995;

function longestStep(sides: readonly Slacks[], moves: readonly Slacks[]): number {
  let fastest = 0;
  sides.forEach(({ primal, dual }, k) => {
    const move = moves[k];
    for (let at = 0; at < dual.length; at++) {
      fastest = Math.max(fastest, -move.primal[at] / primal[at], -move.dual[at] / dual[at]);
    }
  });
  return Math.min(1, FRACTION_TO_BOUNDARY / fastest);
}

function dualityGapAfter(sides: readonly Slacks[], moves: readonly Slacks[], length: number): number {
  return sides.reduce((gap, { primal, dual }, k) => {
    const move = moves[k];
    const crossed = dot(primal, move.dual) + dot(move.primal, dual);
    return gap + dot(primal, dual) + length * crossed + length * length * dot(move.primal, move.dual);
  }, 0);
}

/** Minimises the kinks' costs plus the penalty, to a relative duality gap of `tol`. Returns the point. */
export function minimizePiecewiseLinear(
  design: DesignMatrix,
  rowKinks: readonly Kink[],
  { l1, l2 }: Penalty,
  { max_iter, tol }: StoppingRule,
): Float64Array {
  const { rows, columns } = design;
  const kinks = [...rowKinks];
  for (let at = 0; l1 > 0 && at < columns; at++)
    kinks.push({ variable: rows + at, at: 0, under: l1, over: l1 });
  const count = kinks.length;
  const field = (read: (kink: Kink) => number): Float64Array => new Float64Array(kinks.map(read));
  const places = new Int32Array(kinks.map(({ variable }) => variable));
  const positions = field(({ at }) => at);
  const unders = field(({ under }) => under);
  const overs = field(({ over }) => over);
  const smoothings = field(({ smoothing = 0 }) => smoothing);
  const variablesAt = (point: Float64Array): Float64Array => concatenate([design.scores(point), point]);
  const sumByVariable = (amounts: Float64Array): Float64Array => {
    const totals = new Float64Array(rows + columns + 1);
    for (let at = 0; at < count; at++) totals[places[at]] += amounts[at];
    return totals;
  };
  const costOf = (residuals: Float64Array): number => {
    let cost = 0;
    for (let at = 0; at < count; at++) {
      const slope = residuals[at] && clamp(residuals[at] / smoothings[at], -overs[at], unders[at]);
      cost += slope * (residuals[at] - (smoothings[at] * slope) / 2);
    }
    return cost;
  };

  const point = new Float64Array(columns + 1);
  const firstCost = costOf(positions);
  if (firstCost === 0) return point;
  const initialSlack = positions.reduce((total, position) => total + Math.abs(position), 0) / count;
  // Duals of zero are feasible from the start, but must lie strictly between −over and under.
  const duals = field(({ under, over }) => (under > 0 && over > 0 ? 0 : (under - over) / 2));
  const below = {
    primal: positions.map((position) => initialSlack + Math.max(position, 0)),
    dual: unders.map((under, at) => under - duals[at]),
  };
  const above = {
    primal: positions.map((position) => initialSlack + Math.max(-position, 0)),
    dual: overs.map((over, at) => over + duals[at]),
  };
  const sides = [below, above];
  const zeros = (): Float64Array => new Float64Array(count);
  const moves = sides.map(() => ({ primal: zeros(), dual: zeros() }));
  const [residuals, barrierWeights, adjustedResiduals, dualTargets] = [zeros(), zeros(), zeros(), zeros()];
  let infeasibility = 1;

  for (let iteration = 0; iteration < max_iter; iteration++) {
    const variables = variablesAt(point);
    for (let at = 0; at < count; at++) {
      residuals[at] = positions[at] - variables[places[at]];
      barrierWeights[at] =
        1 / (below.primal[at] / below.dual[at] + above.primal[at] / above.dual[at] + smoothings[at]);
    }
    const weights = point.subarray(0, columns);
    const cost = costOf(residuals) + (l2 * dot(weights, weights)) / 2;
    const gap = dualityGapAfter(sides, moves, 0);
    if (gap <= Math.max(tol * cost, 1e-13 * firstCost) && infeasibility <= Math.max(tol, 1e-9)) break;
    const curvatures = sumByVariable(barrierWeights);
    const ridges = curvatures.subarray(rows, rows + columns).map((curvature) => curvature + l2);
    const solve = normalEquations(design, curvatures.subarray(0, rows))(ridges);

    /** The Newton step to where every primal × dual slack is `mu`, corrected for the predictor step in `moves`. */
    const stepTowards = (mu: number): Float64Array => {
      const [down, up] = moves;
      for (let at = 0; at < count; at++) {
        down.primal[at] = (mu - down.primal[at] * down.dual[at]) / below.dual[at];
        up.primal[at] = (mu - up.primal[at] * up.dual[at]) / above.dual[at];
        adjustedResiduals[at] = residuals[at] - smoothings[at] * duals[at] - down.primal[at] + up.primal[at];
        dualTargets[at] = duals[at] + barrierWeights[at] * adjustedResiduals[at];
      }
      const totals = sumByVariable(dualTargets);
      const rhs = design.gradient(totals.subarray(0, rows));
      addScaled(rhs, totals.subarray(rows), 1);
      addScaled(rhs.subarray(0, columns), weights, -l2);
      const step = solve(rhs);
      const shifts = variablesAt(step);
      for (let at = 0; at < count; at++) {
        const change = barrierWeights[at] * (adjustedResiduals[at] - shifts[places[at]]);
        down.dual[at] = -change;
        up.dual[at] = change;
        down.primal[at] += below.primal[at] * (change / below.dual[at] - 1);
        up.primal[at] -= above.primal[at] * (change / above.dual[at] + 1);
      }
      return step;
    };

    for (const move of moves) move.dual.fill(0);
    stepTowards(0);
    const progress = dualityGapAfter(sides, moves, longestStep(sides, moves)) / gap;
    const step = stepTowards((progress * progress * progress * gap) / (2 * count));
    const length = longestStep(sides, moves);
    if (!(length > 1e-10)) break;
    addScaled(point, step, length);
    addScaled(duals, moves[1].dual, length);
    sides.forEach(({ primal, dual }, k) => {
      addScaled(primal, moves[k].primal, length);
      addScaled(dual, moves[k].dual, length);
    });
    infeasibility *= 1 - length;
  }
  return point;
}

export function interiorPointCost(shape: DataShape): number {
  return 20 * (equationsCost(shape) + shape.rows * (2 * shape.columns + 400));
}
