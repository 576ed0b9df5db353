// Losses with corners (hinge, absolute, pinball), by Mehrotra's primal-dual interior-point method.
// It takes a few dozen steps however the columns are correlated, where coordinate methods can take thousands.
import { clamp } from "../../../../math/elementary.ts";
import { dot } from "../../../../math/statistics.ts";
import { addScaled, concatenate } from "../../../../math/vectors.ts";
import type { DataShape } from "../../model.ts";
import type { Design } from "./design-matrix.ts";
import { equationsCost, normalEquations } from "./normal-equations.ts";
import type { Limits, Penalty } from "./quasi-newton.ts";

/**
 * V-shaped costs, each on one reading: the rows' scores come first, then the weights. A reading costs
 * `under` for each unit that it lies below `at`, and `over` for each unit above. One of the two may be zero.
 */
export interface Corner {
  reading: number;
  at: number;
  under: number;
  over: number;
  /** Rounds the corner: a gap costs its square over twice this, until the slope reaches that of the V. */
  softness?: number;
}

/** For each corner: how far the reading is under or over, and the room that its dual has on that side. */
interface Side {
  excess: Float64Array;
  room: Float64Array;
}

/** A step stops this short of the boundary. */
const STEP_SHARE = 0.995;

function longestStep(sides: readonly Side[], moves: readonly Side[]): number {
  let fastest = 0;
  sides.forEach(({ excess, room }, k) => {
    const move = moves[k];
    for (let at = 0; at < room.length; at++) {
      fastest = Math.max(fastest, -move.excess[at] / excess[at], -move.room[at] / room[at]);
    }
  });
  return Math.min(1, STEP_SHARE / fastest);
}

function gapAfter(sides: readonly Side[], moves: readonly Side[], length: number): number {
  return sides.reduce((gap, { excess, room }, k) => {
    const move = moves[k];
    const crossed = dot(excess, move.room) + dot(move.excess, room);
    return gap + dot(excess, room) + length * crossed + length * length * dot(move.excess, move.room);
  }, 0);
}

/** Minimises the corners' costs plus the penalty, to within the share `tol`. Returns the point. */
export function minimizeCorners(
  design: Design,
  rowCorners: readonly Corner[],
  { l1, l2 }: Penalty,
  { max_iter, tol }: Limits,
): Float64Array {
  const { rows, columns } = design;
  const corners = [...rowCorners];
  for (let at = 0; l1 > 0 && at < columns; at++)
    corners.push({ reading: rows + at, at: 0, under: l1, over: l1 });
  const count = corners.length;
  const field = (read: (corner: Corner) => number): Float64Array => new Float64Array(corners.map(read));
  const places = new Int32Array(corners.map(({ reading }) => reading));
  const [marks, unders, overs] = [
    field(({ at }) => at),
    field(({ under }) => under),
    field(({ over }) => over),
  ];
  const softnesses = field(({ softness = 0 }) => softness);
  const readingsAt = (point: Float64Array): Float64Array => concatenate([design.scores(point), point]);
  const gathered = (amounts: Float64Array): Float64Array => {
    const totals = new Float64Array(rows + columns + 1);
    for (let at = 0; at < count; at++) totals[places[at]] += amounts[at];
    return totals;
  };
  const costOf = (gaps: Float64Array): number => {
    let cost = 0;
    for (let at = 0; at < count; at++) {
      const slope = gaps[at] && clamp(gaps[at] / softnesses[at], -overs[at], unders[at]);
      cost += slope * (gaps[at] - (softnesses[at] * slope) / 2);
    }
    return cost;
  };

  const point = new Float64Array(columns + 1);
  const firstCost = costOf(marks);
  if (firstCost === 0) return point;
  const cushion = marks.reduce((total, mark) => total + Math.abs(mark), 0) / count;
  // Duals of zero are feasible from the start, but must lie strictly between −over and under.
  const duals = field(({ under, over }) => (under > 0 && over > 0 ? 0 : (under - over) / 2));
  const below = {
    excess: marks.map((mark) => cushion + Math.max(mark, 0)),
    room: unders.map((under, at) => under - duals[at]),
  };
  const above = {
    excess: marks.map((mark) => cushion + Math.max(-mark, 0)),
    room: overs.map((over, at) => over + duals[at]),
  };
  const sides = [below, above];
  const blank = (): Float64Array => new Float64Array(count);
  const moves = sides.map(() => ({ excess: blank(), room: blank() }));
  const [gaps, stiffness, aims, pulls] = [blank(), blank(), blank(), blank()];
  let infeasibility = 1;

  for (let iteration = 0; iteration < max_iter; iteration++) {
    const readings = readingsAt(point);
    for (let at = 0; at < count; at++) {
      gaps[at] = marks[at] - readings[places[at]];
      stiffness[at] =
        1 / (below.excess[at] / below.room[at] + above.excess[at] / above.room[at] + softnesses[at]);
    }
    const weights = point.subarray(0, columns);
    const cost = costOf(gaps) + (l2 * dot(weights, weights)) / 2;
    const gap = gapAfter(sides, moves, 0);
    if (gap <= Math.max(tol * cost, 1e-13 * firstCost) && infeasibility <= Math.max(tol, 1e-9)) break;
    const curvatures = gathered(stiffness);
    const ridges = curvatures.subarray(rows, rows + columns).map((curvature) => curvature + l2);
    const solve = normalEquations(design, curvatures.subarray(0, rows))(ridges);

    /** The Newton step to where every excess × room is `goal`, corrected for the step now in `moves`. */
    const stepTowards = (goal: number): Float64Array => {
      const [down, up] = moves;
      for (let at = 0; at < count; at++) {
        down.excess[at] = (goal - down.excess[at] * down.room[at]) / below.room[at];
        up.excess[at] = (goal - up.excess[at] * up.room[at]) / above.room[at];
        aims[at] = gaps[at] - softnesses[at] * duals[at] - down.excess[at] + up.excess[at];
        pulls[at] = duals[at] + stiffness[at] * aims[at];
      }
      const totals = gathered(pulls);
      const side = design.gradient(totals.subarray(0, rows));
      addScaled(side, totals.subarray(rows), 1);
      addScaled(side.subarray(0, columns), weights, -l2);
      const step = solve(side);
      const shifts = readingsAt(step);
      for (let at = 0; at < count; at++) {
        const change = stiffness[at] * (aims[at] - shifts[places[at]]);
        down.room[at] = -change;
        up.room[at] = change;
        down.excess[at] += below.excess[at] * (change / below.room[at] - 1);
        up.excess[at] -= above.excess[at] * (change / above.room[at] + 1);
      }
      return step;
    };

    for (const move of moves) move.room.fill(0);
    stepTowards(0);
    const progress = gapAfter(sides, moves, longestStep(sides, moves)) / gap;
    const step = stepTowards((progress * progress * progress * gap) / (2 * count));
    const length = longestStep(sides, moves);
    if (!(length > 1e-10)) break;
    addScaled(point, step, length);
    addScaled(duals, moves[1].room, length);
    sides.forEach(({ excess, room }, k) => {
      addScaled(excess, moves[k].excess, length);
      addScaled(room, moves[k].room, length);
    });
    infeasibility *= 1 - length;
  }
  return point;
}

export function cornersCost(shape: DataShape): number {
  return 20 * (equationsCost(shape) + shape.rows * (2 * shape.columns + 400));
}
