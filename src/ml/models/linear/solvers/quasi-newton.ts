// A preconditioned quasi-Newton solver for any smooth loss, with or without an L1 penalty.
import { LBFGS_MEMORY, type SecantPair } from "../../../../math/lbfgs.ts";
import { dot, sum } from "../../../../math/statistics.ts";
import { addScaled, difference, softThreshold } from "../../../../math/vectors.ts";
import type { DataShape } from "../../model.ts";
import type { DesignMatrix } from "./design-matrix.ts";
import { diagonalEquations, equationsCost, normalEquations } from "./normal-equations.ts";
import { proximalStepper } from "./proximal-step.ts";
import { type Stepper, smoothStepper } from "./smooth-step.ts";

/** A mean loss over the rows. Several outputs mean a softmax: adding the same to each changes nothing. */
export interface SmoothLoss {
  outputs: number;
  /** Returns the loss, and writes its slope and its curvature, not negative, in each score. */
  evaluate(scores: Float64Array, derivatives: Float64Array, curvatures: Float64Array): number;
}

/** l1 × Σ|weight| + l2 × Σ weight² / 2 */
export interface Penalty {
  l1: number;
  l2: number;
}

export interface StoppingRule {
  max_iter: number;
  tol: number;
}

interface Iterate {
  point: Float64Array;
  value: number;
  /** Of all but the L1 penalty. */
  gradient: Float64Array;
}

/** While each step shrinks the gradient to less than this share, the current preconditioner is kept. */
const SLOW_PROGRESS = 0.5;

/** Each output's curvature in each row. Where all are zero, uniform ones serve as a start. */
function byOutput(curvatures: Float64Array, rows: number): Float64Array[] {
  const outputs = curvatures.length / rows;
  return Array.from({ length: outputs }, (_, k) => {
    const rowWeights = new Float64Array(rows);
    for (let row = 0; row < rows; row++) rowWeights[row] = curvatures[row * outputs + k];
    return sum(rowWeights) > 0 ? rowWeights : rowWeights.fill(1 / rows);
  });
}

function maxSubgradient({ point, gradient }: Iterate, l1: Float64Array): number {
  return gradient.reduce((steepest, slope, at) => {
    const net = point[at] === 0 ? softThreshold(slope, l1[at]) : slope + l1[at] * Math.sign(point[at]);
    return Math.max(steepest, Math.abs(net));
  }, 0);
}

/** Nanoseconds for one value and gradient of one output. */
function passCost({ rows, columns }: Pick<DataShape, "rows" | "columns">): number {
  return rows * (0.8 * columns + 40) + 150 * columns;
}

/** Minimises the loss plus the penalty, until no entry of the subgradient exceeds `tol`. Returns the point. */
export function minimizeLoss(
  design: DesignMatrix,
  loss: SmoothLoss,
  penalty: Penalty,
  { max_iter, tol }: StoppingRule,
  start: Float64Array = new Float64Array((design.columns + 1) * loss.outputs),
): Float64Array {
  const { rows, columns } = design;
  const { l2 } = penalty;
  const isSparse = penalty.l1 > 0;
  const isWeight = start.map((_, at) => Number(at % (columns + 1) < columns));
  const l1 = isWeight.map((flag) => flag * penalty.l1);
  const derivatives = new Float64Array(rows * loss.outputs);
  const curvatures = new Float64Array(derivatives.length);
  let passes = 0;

  function evaluateAt(point: Float64Array): Iterate {
    passes++;
    let value = loss.evaluate(design.scores(point), derivatives, curvatures);
    const gradient = design.gradient(derivatives);
    for (let at = 0; at < point.length; at++) {
      const weight = isWeight[at] * point[at];
      value += l1[at] * Math.abs(weight) + (l2 * weight * weight) / 2;
      gradient[at] += l2 * weight;
    }
    return { point, value, gradient };
  }

  /** Armijo backtracking. Undefined once the expected decrease is lost in rounding. */
  function lineSearch({ point, value, gradient }: Iterate, step: Float64Array): Iterate | undefined {
    let expected = -dot(gradient, step);
    for (let at = 0; isSparse && at < point.length; at++) {
      expected += l1[at] * (Math.abs(point[at]) - Math.abs(point[at] + step[at]));
    }
    for (let length = 1; length > 1e-18 && length * expected > 1e-16 * Math.abs(value); length *= 0.3) {
      const trial = point.slice();
      addScaled(trial, step, length);
      const next = evaluateAt(trial);
      if (next.value < value - 1e-4 * length * expected) return next;
    }
    return undefined;
  }

  /** From the curvatures at the last point visited. */
  function newStepper(equationsOf: typeof normalEquations): Stepper {
    passes = 0;
    const outputs = byOutput(curvatures, rows);
    if (isSparse) return proximalStepper(design, outputs, l1, l2);
    const ridges = new Float64Array(columns).fill(l2);
    return smoothStepper(outputs.map((rowWeights) => equationsOf(design, rowWeights)(ridges)));
  }

  // The curvature is measured again once the passes since the last time have cost about half as much.
  const patience =
    2 * loss.outputs + (isSparse && design.isWide ? 0 : equationsCost(design) / passCost(design) / 2);
  let current = evaluateAt(start);
  let stepper: Stepper | undefined;
  let history: SecantPair[] = [];
  let lastSlope = Infinity;
  for (let iteration = 0; iteration < max_iter; iteration++) {
    const slope = maxSubgradient(current, l1);
    if (slope <= tol) break;
    // An easy problem is over before the full equations would have paid for themselves.
    stepper ??= newStepper(diagonalEquations);
    if (passes >= patience && slope > SLOW_PROGRESS * lastSlope) {
      stepper = newStepper(normalEquations);
      if (loss.outputs === 1) history = [];
    }
    lastSlope = slope;
    const next = lineSearch(current, stepper(current.point, current.gradient, history));
    if (next) {
      const step = difference(next.point, current.point);
      const change = difference(next.gradient, current.gradient);
      const product = dot(step, change);
      if (product > 0) history = [...history.slice(1 - LBFGS_MEMORY), { step, change, product }];
      current = next;
    } else if (history.length > 0) {
      history = [];
      evaluateAt(current.point);
      stepper = newStepper(normalEquations);
    } else break;
  }
  return current.point;
}

/** Nanoseconds for one output that takes about this many passes over the rows. */
export function smoothCost(shape: DataShape, passes: number): number {
  return 1.5 * passes * passCost(shape) + 5 * shape.rows * shape.columns;
}
