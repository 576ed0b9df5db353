// The quasi-Newton step under an L2 penalty: L-BFGS, preconditioned by each output's normal equations. Plain L-BFGS
// needs hundreds of steps on nearly collinear columns.
import { dot } from "../../../../math/statistics.ts";
import { addScaled, concatenate, splitEvenly } from "../../../../math/vectors.ts";
import type { LinearSolver } from "./normal-equations.ts";

/** A step that was taken, and the change in the gradient over it. Their product is positive. */
export interface SecantPair {
  step: Float64Array;
  change: Float64Array;
  product: number;
}

/** Proposes a step from a point, given the gradient of all but the L1 penalty, and the last few steps. */
export type Stepper = (
  point: Float64Array,
  gradient: Float64Array,
  history: readonly SecantPair[],
) => Float64Array;

/** At a softmax's optimum the outputs sum to zero, and a step off that plane is slow to undo. */
function centerOutputs(steps: readonly Float64Array[]): void {
  const total = new Float64Array(steps[0].length);
  for (const step of steps) addScaled(total, step, 1);
  for (const step of steps) addScaled(step, total, -1 / steps.length);
}

/** `solves` has one entry for each output. */
export function smoothStepper(solves: readonly LinearSolver[]): Stepper {
  const solve: LinearSolver = (rhs) => {
    const steps = splitEvenly(rhs, solves.length).map((part, k) => solves[k](part));
    if (steps.length > 1) centerOutputs(steps);
    return concatenate(steps);
  };
  return (_, gradient, history) => {
    const rest = gradient.map((slope) => -slope);
    const alphas = history.toReversed().map(({ step, change, product }) => {
      const alpha = dot(step, rest) / product;
      addScaled(rest, change, -alpha);
      return alpha;
    });
    const last = history.at(-1);
    const proposal = new Float64Array(gradient.length);
    addScaled(proposal, solve(rest), last ? last.product / dot(last.change, solve(last.change)) : 1);
    for (const { step, change, product } of history) {
      addScaled(proposal, step, (alphas.pop() ?? 0) - dot(change, proposal) / product);
    }
    return proposal;
  };
}
