// The solver for sparse matrices. Text has a weight for every term and class, too many to keep a history of steps.
import { withArena } from "../../../../math/kernels/arena.ts";
import type { DenseMatrix } from "../../../../math/matrix.ts";
import {
  productWidth,
  readUnpadded,
  residentSparse,
  type SparseMatrix,
  transposeSparse,
} from "../../../../math/sparse.ts";
import { dot, sum } from "../../../../math/statistics.ts";
import type { Limits, SmoothLoss } from "./quasi-newton.ts";

/** A line search ends once the slope along the line has fallen to this share. */
const FLAT_ENOUGH = 0.25;
const MAX_LINE_STEPS = 30;
/** It stops when this many steps together gain less than `tol` times `MIN_GAIN`, as a share of the value. */
const [WATCHED_STEPS, MIN_GAIN] = [3, 30];

/** The loss at the rows' current scores, which move along a line without another pass over the matrix. */
class Scores {
  readonly slopes: Float64Array;
  readonly curvatures: Float64Array;
  value: number;
  readonly #loss: SmoothLoss;
  readonly #scores: Float64Array;

  constructor(loss: SmoothLoss, rows: number) {
    this.#loss = loss;
    this.#scores = new Float64Array(rows * loss.outputs);
    this.slopes = this.#scores.slice();
    this.curvatures = this.#scores.slice();
    this.value = loss.evaluate(this.#scores, this.slopes, this.curvatures);
  }

  /** Goes near the lowest point along `change`, where the penalty has this slope and curvature. Returns how far. */
  descend(change: Float64Array, penaltySlope: number, penaltyCurvature: number): number {
    const [scores, start] = [this.#scores, this.value];
    const first = dot(this.slopes, change) + penaltySlope;
    let curvature = penaltyCurvature;
    for (let at = 0; at < change.length; at++) curvature += this.curvatures[at] * change[at] * change[at];
    if (!(first < 0)) return 0;
    let low = { length: 0, slope: first };
    let high: typeof low | undefined;
    let [length, next] = [0, curvature > 0 ? -first / curvature : 1];
    for (let tries = 0; tries < MAX_LINE_STEPS; tries++) {
      for (let at = 0; at < scores.length; at++) scores[at] += (next - length) * change[at];
      length = next;
      this.value = this.#loss.evaluate(scores, this.slopes, this.curvatures);
      const slope = dot(this.slopes, change) + penaltySlope + length * penaltyCurvature;
      const hasFallen = this.value + length * (penaltySlope + (length * penaltyCurvature) / 2) <= start;
      if (hasFallen && Math.abs(slope) <= -FLAT_ENOUGH * first) break;
      if (slope < 0) low = { length, slope };
      else high = { length, slope };
      if (high) {
        const share = Math.min(0.9, Math.max(0.1, low.slope / (low.slope - high.slope)));
        next = low.length + share * (high.length - low.length);
      } else next = length / Math.max(0.1, 1 - slope / first);
    }
    return length;
  }
}

/** Each column's mean square, from the transposed matrix. */
function meanSquares({ rows, columns, starts, entries }: SparseMatrix): Float64Array {
  return new Float64Array(rows).map((_, row) => {
    let total = 0;
    for (let at = starts[row]; at < starts[row + 1]; at++) total += entries[at] * entries[at];
    return total / columns;
  });
}

/**
 * Minimises the loss plus Σ ridge × weight² / 2, with a ridge for each column, by Polak and Ribière's method.
 * Steps are scaled by the curvature in each column. Returns columns × outputs.
 */
export function minimizeSparse(
  x: SparseMatrix,
  loss: SmoothLoss,
  ridges: Float64Array,
  { max_iter, tol }: Limits,
): DenseMatrix {
  const { rows, columns } = x;
  const { outputs } = loss;
  const width = productWidth(outputs);
  const transposed = transposeSparse(x);
  const sizes = meanSquares(transposed);
  return withArena((arena) => {
    const [times, transposedTimes] = [x, transposed].map((matrix) => residentSparse(arena, matrix));
    const [rowsAt, weightsAt, gradientAt, directionAt] = [rows, columns, columns, columns].map((height) =>
      arena.reserve(height * width * 4),
    );
    // Nothing more is reserved, so these views stay whole.
    const byRow = arena.f32(rowsAt, rows * width);
    const [weights, gradient, direction] = [weightsAt, gradientAt, directionAt].map((address) =>
      arena.f32(address, columns * width),
    );
    const lastGradient = new Float32Array(gradient.length);
    const change = new Float64Array(rows * outputs);
    const scores = new Scores(loss, rows);
    const values = [scores.value];
    let [penalty, length, lastSize] = [0, 0, Infinity];

    for (let iteration = 0; iteration < max_iter; iteration++) {
      copyRows(scores.slopes, outputs, byRow, width);
      transposedTimes(rowsAt, width, gradientAt);
      const curvature = sum(scores.curvatures) / outputs || 1;
      const scales = ridges.map((ridge, column) => 1 / (ridge + curvature * sizes[column] || 1));
      const [size, overlap] = advance(weights, direction, length, gradient, lastGradient, ridges, scales);
      const carried = Math.max(0, (size - overlap) / lastSize);
      const [slope, bend] = turn(direction, carried, gradient, weights, ridges, scales);
      times(directionAt, width, rowsAt);
      copyRows(byRow, width, change, outputs);
      length = scores.descend(change, slope, bend);
      // A direction that does not lead down is dropped for the gradient's.
      lastSize = length > 0 ? size : Infinity;
      penalty += length * (slope + (length * bend) / 2);
      const value = scores.value + penalty;
      const gain = (values.at(-WATCHED_STEPS) ?? Infinity) - value;
      values.push(value);
      if (gain <= MIN_GAIN * tol * value) break;
    }
    for (let at = 0; at < weights.length; at++) weights[at] += length * direction[at];
    return readUnpadded(arena, weightsAt, width, columns, outputs);
  });
}

/** Between rows of different lengths, as much of each as both have room for. */
function copyRows(
  from: Float32Array | Float64Array,
  fromWidth: number,
  to: Float32Array | Float64Array,
  toWidth: number,
): void {
  if (fromWidth === toWidth) {
    to.set(from);
    return;
  }
  const count = Math.min(fromWidth, toWidth);
  for (let source = 0, place = 0; source < from.length; source += fromWidth, place += toWidth) {
    for (let at = 0; at < count; at++) to[place + at] = from[source + at];
  }
}

/** Takes the last step and adds the penalty to the gradient. Returns its scaled products with itself and the last. */
function advance(
  weights: Float32Array,
  direction: Float32Array,
  length: number,
  gradient: Float32Array,
  lastGradient: Float32Array,
  ridges: Float64Array,
  scales: Float64Array,
): [number, number] {
  const width = weights.length / ridges.length;
  let size = 0;
  let overlap = 0;
  for (let column = 0, at = 0; column < ridges.length; column++) {
    const ridge = ridges[column];
    const scale = scales[column];
    for (const end = at + width; at < end; at++) {
      const weight = weights[at] + length * direction[at];
      const slope = gradient[at] + ridge * weight;
      size += scale * slope * slope;
      overlap += scale * slope * lastGradient[at];
      weights[at] = weight;
      gradient[at] = slope;
      lastGradient[at] = slope;
    }
  }
  return [size, overlap];
}

/** Makes the next direction. Returns the penalty's slope and curvature along it. */
function turn(
  direction: Float32Array,
  carried: number,
  gradient: Float32Array,
  weights: Float32Array,
  ridges: Float64Array,
  scales: Float64Array,
): [number, number] {
  const width = weights.length / ridges.length;
  let slope = 0;
  let bend = 0;
  for (let column = 0, at = 0; column < ridges.length; column++) {
    const ridge = ridges[column];
    const scale = scales[column];
    for (const end = at + width; at < end; at++) {
      const step = carried * direction[at] - scale * gradient[at];
      slope += ridge * step * weights[at];
      bend += ridge * step * step;
      direction[at] = step;
    }
  }
  return [slope, bend];
}
