import { dot } from "./statistics.ts";
import { addScaled } from "./vectors.ts";

/** Returns the value at `point`, and writes the gradient there. */
export type Objective = (point: Float64Array, gradient: Float64Array) => number;

/** A step that was taken, and the change in the gradient over it. Their product is positive. */
export interface SecantPair {
  step: Float64Array;
  change: Float64Array;
  product: number;
}

/** How many pairs L-BFGS keeps, as SciPy does by default. */
export const LBFGS_MEMORY = 10;

/** The L-BFGS direction, by the two-loop recursion. `applyInitial` multiplies by the initial inverse Hessian. */
export function lbfgsDirection(
  gradient: Float64Array,
  history: readonly SecantPair[],
  applyInitial: (vector: Float64Array) => Float64Array,
): Float64Array {
  const rest = gradient.map((slope) => -slope);
  const alphas = new Float64Array(history.length);
  for (let at = history.length - 1; at >= 0; at--) {
    alphas[at] = dot(history[at].step, rest) / history[at].product;
    addScaled(rest, history[at].change, -alphas[at]);
  }
  const direction = applyInitial(rest);
  history.forEach(({ step, change, product }, at) => {
    addScaled(direction, step, alphas[at] - dot(change, direction) / product);
  });
  return direction;
}

/** L-BFGS with Armijo backtracking. It stops when no entry of the gradient exceeds `tolerance`. */
export function minimizeLbfgs(
  objective: Objective,
  start: Float64Array,
  limits: { iterations: number; tolerance: number },
): Float64Array {
  let point = start;
  let gradient = new Float64Array(start.length);
  let value = objective(point, gradient);
  const history: SecantPair[] = [];
  for (let iteration = 0; iteration < limits.iterations; iteration++) {
    if (gradient.every((slope) => Math.abs(slope) <= limits.tolerance)) break;
    const last = history.at(-1);
    const scale = last
      ? last.product / dot(last.change, last.change)
      : 1 / Math.max(1, Math.sqrt(dot(gradient, gradient)));
    const direction = lbfgsDirection(gradient, history, (vector) => vector.map((entry) => entry * scale));
    const slope = dot(direction, gradient);
    const next = new Float64Array(point.length);
    const nextGradient = new Float64Array(point.length);
    let nextValue = Number.NaN;
    for (let length = 1, tries = 0; tries < 40; length *= 0.3, tries++) {
      next.set(point);
      addScaled(next, direction, length);
      nextValue = objective(next, nextGradient);
      if (nextValue <= value + 1e-4 * length * slope) break;
    }
    if (!(nextValue < value)) break;
    const step = next.map((coordinate, at) => coordinate - point[at]);
    const change = nextGradient.map((entry, at) => entry - gradient[at]);
    const product = dot(step, change);
    if (product > 0) history.push({ step, change, product });
    if (history.length > LBFGS_MEMORY) history.shift();
    [point, gradient, value] = [next, nextGradient, nextValue];
  }
  return point;
}
