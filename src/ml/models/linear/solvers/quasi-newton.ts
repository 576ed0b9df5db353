// One solver for every smooth loss, with or without an L1 penalty: orthant-wise L-BFGS that starts each
// step from the Newton equations. Plain L-BFGS needs hundreds of steps on nearly collinear columns.
import { dot, sum } from "../../../../math/statistics.ts";
import type { Shape } from "../../model.ts";
import type { Design } from "./design.ts";
import { diagonalEquations, equationsCost, normalEquations, type Solve } from "./normal-equations.ts";
import { addScaled, joined, largestMagnitude, shrink } from "./vectors.ts";

/** A mean loss over the rows. Several outputs mean a softmax: adding the same to each changes nothing. */
export interface SmoothLoss {
  outputs: number;
  /** Returns the loss, and writes its slope and its curvature, not negative, in each score. */
  evaluate(scores: Float64Array, slopes: Float64Array, curvatures: Float64Array): number;
}

/** l1 × Σ|weight| + l2 × Σ weight² / 2 */
export interface Penalty {
  l1: number;
  l2: number;
}

export interface Limits {
  max_iter: number;
  tol: number;
}

interface Position {
  point: Float64Array;
  value: number;
  /** Of all but the L1 penalty. */
  gradient: Float64Array;
}

interface Secant {
  step: Float64Array;
  change: Float64Array;
}

/** Given which coordinates may move, solves the Newton equations for each output on its own. */
type Preconditioner = (free: Uint8Array) => Solve;

const MEMORY = 10;
/** Under an L1 penalty the equations are factored again whenever a weight leaves or reaches zero. */
const MOST_COLUMNS_TO_REFACTOR = 500;
/** Along collinear columns an L1 penalty has slope but no curvature, so an undamped step is endless. */
const L1_DAMPING = 1e-4;

function centerOutputs(point: Float64Array, outputs: number): Float64Array {
  const width = point.length / outputs;
  const total = new Float64Array(width);
  for (let k = 0; k < outputs; k++) addScaled(total, point.subarray(k * width), 1);
  for (let k = 0; k < outputs; k++)
    addScaled(point.subarray(k * width, (k + 1) * width), total, -1 / outputs);
  return point;
}

function preconditioner(
  design: Design,
  curvatures: Float64Array,
  { l1, l2 }: Penalty,
  equationsOf: typeof normalEquations,
): Preconditioner {
  const { rows, columns, spreads } = design;
  const outputs = curvatures.length / rows;
  const width = columns + 1;
  const blocks = Array.from({ length: outputs }, (_, k) => {
    const rowWeights = new Float64Array(rows);
    for (let row = 0; row < rows; row++) rowWeights[row] = curvatures[row * outputs + k];
    if (!(sum(rowWeights) > 0)) rowWeights.fill(1 / rows);
    const equations = equationsOf(design, rowWeights);
    const damping = l1 > 0 ? L1_DAMPING * sum(rowWeights) : 0;
    let last: { free: Uint8Array; solve: Solve } | undefined;
    return (free: Uint8Array): Solve => {
      if (last?.free.every((flag, at) => flag === free[at])) return last.solve;
      last = {
        free,
        solve: equations(spreads.map((spread, at) => (free[at] ? l2 + damping * spread : Infinity))),
      };
      return last.solve;
    };
  });
  return (free) => {
    const solves = blocks.map((block, k) => block(free.subarray(k * width, (k + 1) * width)));
    return (side) => {
      const step = joined(solves.map((solve, k) => solve(side.subarray(k * width, (k + 1) * width))));
      // The optimum's outputs sum to zero, and a step off that plane is slow to undo.
      return outputs > 1 && l1 === 0 ? centerOutputs(step, outputs) : step;
    };
  };
}

function masked(vector: Float64Array, free: Uint8Array): Float64Array {
  const kept = new Float64Array(vector.length);
  for (let at = 0; at < kept.length; at++) kept[at] = vector[at] * free[at];
  return kept;
}

/** The inverse curvature times a vector, by the two-loop recursion. */
function applyHistory(vector: Float64Array, history: readonly Secant[], solve: Solve): Float64Array {
  const secants = history
    .map((secant) => ({ ...secant, product: dot(secant.step, secant.change) }))
    .filter(({ product }) => product > 0);
  const rest = vector.slice();
  const amounts = secants.toReversed().map(({ step, change, product }) => {
    const amount = dot(step, rest) / product;
    addScaled(rest, change, -amount);
    return amount;
  });
  const last = secants.at(-1);
  const scale = last ? last.product / dot(last.change, solve(last.change)) : 1;
  const result = new Float64Array(vector.length);
  addScaled(result, solve(rest), scale);
  for (const { step, change, product } of secants) {
    addScaled(result, step, (amounts.pop() ?? 0) - dot(change, result) / product);
  }
  return result;
}

function difference(a: Float64Array, b: Float64Array): Float64Array {
  const gap = a.slice();
  addScaled(gap, b, -1);
  return gap;
}

/** Nanoseconds for one value and gradient of one output. */
function passCost({ rows, columns }: Pick<Shape, "rows" | "columns">): number {
  return rows * (0.8 * columns + 40) + 150 * columns;
}

/** Minimises the loss plus the penalty, until no slope is steeper than `tol`. Returns the point. */
export function minimizeLoss(
  design: Design,
  loss: SmoothLoss,
  penalty: Penalty,
  { max_iter, tol }: Limits,
  start: Float64Array = new Float64Array((design.columns + 1) * loss.outputs),
): Float64Array {
  const { rows, columns } = design;
  const { l1, l2 } = penalty;
  const isWeight = start.map((_, at) => Number(at % (columns + 1) < columns));
  const slopes = new Float64Array(rows * loss.outputs);
  const curvatures = new Float64Array(slopes.length);
  let passes = 0;

  const visit = (point: Float64Array): Position => {
    passes++;
    let value = loss.evaluate(design.scores(point), slopes, curvatures);
    const gradient = design.gradient(slopes);
    for (let at = 0; at < point.length; at++) {
      const weight = isWeight[at] * point[at];
      value += l1 * Math.abs(weight) + (l2 * weight * weight) / 2;
      gradient[at] += l2 * weight;
    }
    return { point, value, gradient };
  };

  /** Backtracks against `ascent`. Under an L1 penalty, a weight stops at zero rather than cross it. */
  const search = ({ point, value }: Position, steepest: Float64Array, ascent: Float64Array) => {
    for (let length = 1; length > 1e-18; length *= 0.3) {
      const trial = point.slice();
      addScaled(trial, ascent, -length);
      for (let at = 0; l1 > 0 && at < trial.length; at++) {
        if (isWeight[at] * trial[at] * (point[at] || -steepest[at]) < 0) trial[at] = 0;
      }
      const promised = dot(steepest, difference(point, trial));
      if (promised < 0) continue;
      if (promised <= 1e-16 * Math.abs(value)) return undefined;
      const next = visit(trial);
      if (next.value < value - 1e-4 * promised) return next;
    }
    return undefined;
  };

  // The equations are formed again once the passes since the last time have cost about half as much.
  const affordable = l1 === 0 || (!design.isWide && columns <= MOST_COLUMNS_TO_REFACTOR);
  const patience = affordable ? equationsCost(design) / passCost(design) / 2 + 2 * loss.outputs : Infinity;
  let here = visit(start);
  let precondition = preconditioner(design, curvatures, penalty, diagonalEquations);
  let history: Secant[] = [];
  for (let iteration = 0; iteration < max_iter; iteration++) {
    const { point, gradient } = here;
    const steepest = gradient.slice();
    const free = new Uint8Array(point.length).fill(1);
    for (let at = 0; l1 > 0 && at < point.length; at++) {
      if (!isWeight[at]) continue;
      steepest[at] = point[at] === 0 ? shrink(gradient[at], l1) : gradient[at] + l1 * Math.sign(point[at]);
      free[at] = Number(point[at] !== 0 || steepest[at] !== 0);
    }
    if (largestMagnitude(steepest) <= tol) break;
    if (passes >= patience) {
      precondition = preconditioner(design, curvatures, penalty, normalEquations);
      passes = 0;
      if (loss.outputs === 1) history = [];
    }
    const secants =
      l1 > 0
        ? history.map(({ step, change }) => ({ step: masked(step, free), change: masked(change, free) }))
        : history;
    const next = search(here, steepest, applyHistory(steepest, secants, precondition(free)));
    if (next) {
      history.push({ step: difference(next.point, point), change: difference(next.gradient, gradient) });
      if (history.length > MEMORY) history.shift();
      here = next;
    } else if (history.length > 0) {
      history = [];
      visit(point);
    } else break;
  }
  return here.point;
}

/** Nanoseconds for one output that takes about this many passes over the rows. */
export function smoothCost(shape: Shape, passes: number): number {
  return 1.5 * passes * passCost(shape) + 5 * shape.rows * shape.columns;
}
