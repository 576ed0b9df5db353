// Nonlinear conjugate gradients, for sparse matrices. Text has too many weights for L-BFGS to keep a history.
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
import type { SmoothLoss, StoppingRule } from "./quasi-newton.ts";

/** The strong Wolfe condition: a line search ends once the slope has fallen to this share. */
const WOLFE_CURVATURE = 0.25;
const MAX_LINE_STEPS = 30;
/** It stops when this many steps together gain less than `tol` times `MIN_GAIN`, as a share of the value. */
const [PROGRESS_WINDOW, MIN_GAIN] = [3, 30];

/** The f32 vectors have an entry for each column and output, and the others one for each column. */
type SolverState = Record<"weights" | "direction" | "gradient" | "lastGradient", Float32Array> &
  Record<"ridges" | "preconditioner", Float64Array>;

/** The loss at the rows' current scores, which move along a line without another pass over the matrix. */
class Scores {
  readonly derivatives: Float64Array;
  readonly curvatures: Float64Array;
  value: number;
  readonly #loss: SmoothLoss;
  readonly #scores: Float64Array;

  constructor(loss: SmoothLoss, rows: number) {
    this.#loss = loss;
    this.#scores = new Float64Array(rows * loss.outputs);
    this.derivatives = this.#scores.slice();
    this.curvatures = this.#scores.slice();
    this.value = loss.evaluate(this.#scores, this.derivatives, this.curvatures);
  }

  /** Goes near the lowest point along `change`, where the penalty has this slope and curvature. Returns how far. */
  lineSearch(change: Float64Array, penaltySlope: number, penaltyCurvature: number): number {
    const [scores, start] = [this.#scores, this.value];
    const first = dot(this.derivatives, change) + penaltySlope;
    let curvature = penaltyCurvature;
    for (let at = 0; at < change.length; at++) curvature += this.curvatures[at] * change[at] * change[at];
    if (!(first < 0)) return 0;
    let low = { length: 0, slope: first };
    let high: typeof low | undefined;
    let [length, next] = [0, curvature > 0 ? -first / curvature : 1];
    for (let tries = 0; tries < MAX_LINE_STEPS; tries++) {
      for (let at = 0; at < scores.length; at++) scores[at] += (next - length) * change[at];
      length = next;
      this.value = this.#loss.evaluate(scores, this.derivatives, this.curvatures);
      const slope = dot(this.derivatives, change) + penaltySlope + length * penaltyCurvature;
      const hasDecreased = this.value + length * (penaltySlope + (length * penaltyCurvature) / 2) <= start;
      if (hasDecreased && Math.abs(slope) <= -WOLFE_CURVATURE * first) break;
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
 * Minimises the loss plus Σ ridge × weight² / 2, with a ridge for each column, by Polak–Ribière with a diagonal
 * preconditioner. Returns columns × outputs.
 */
export function minimizeSparse(
  x: SparseMatrix,
  loss: SmoothLoss,
  ridges: Float64Array,
  { max_iter, tol }: StoppingRule,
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
    // Nothing more is reserved, so these views stay valid.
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
      copyRows(scores.derivatives, outputs, byRow, width);
      transposedTimes(rowsAt, width, gradientAt);
      const curvature = sum(scores.curvatures) / outputs || 1;
      const preconditioner = ridges.map((ridge, column) => 1 / (ridge + curvature * sizes[column] || 1));
      const state = { weights, direction, gradient, lastGradient, ridges, preconditioner };
      const [size, overlap] = applyStep(state, length);
      const beta = Math.max(0, (size - overlap) / lastSize);
      const [slope, penaltyCurvature] = updateDirection(state, beta);
      times(directionAt, width, rowsAt);
      copyRows(byRow, width, change, outputs);
      length = scores.lineSearch(change, slope, penaltyCurvature);
      // After a direction that does not descend, restart from the gradient.
      lastSize = length > 0 ? size : Infinity;
      penalty += length * (slope + (length * penaltyCurvature) / 2);
      const value = scores.value + penalty;
      const gain = (values.at(-PROGRESS_WINDOW) ?? Infinity) - value;
      values.push(value);
      if (gain <= MIN_GAIN * tol * value) break;
    }
    for (let at = 0; at < weights.length; at++) weights[at] += length * direction[at];
    return readUnpadded(arena, weightsAt, width, columns, outputs);
  });
}

/** Copies between rows of different widths, as many columns as both have. */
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
function applyStep(state: SolverState, length: number): [number, number] {
  const { weights, direction, gradient, lastGradient, ridges, preconditioner } = state;
  const width = weights.length / ridges.length;
  let size = 0;
  let overlap = 0;
  for (let column = 0, at = 0; column < ridges.length; column++) {
    const ridge = ridges[column];
    const scale = preconditioner[column];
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
function updateDirection(state: SolverState, beta: number): [number, number] {
  const { weights, direction, gradient, ridges, preconditioner } = state;
  const width = weights.length / ridges.length;
  let slope = 0;
  let penaltyCurvature = 0;
  for (let column = 0, at = 0; column < ridges.length; column++) {
    const ridge = ridges[column];
    const scale = preconditioner[column];
    for (const end = at + width; at < end; at++) {
      const step = beta * direction[at] - scale * gradient[at];
      slope += ridge * step * weights[at];
      penaltyCurvature += ridge * step * step;
      direction[at] = step;
    }
  }
  return [slope, penaltyCurvature];
}
