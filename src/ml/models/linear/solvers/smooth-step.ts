// The quasi-Newton step under an L2 penalty: L-BFGS, preconditioned by each output's normal equations. Plain L-BFGS
// needs hundreds of steps on nearly collinear columns.
import { lbfgsDirection, type SecantPair } from "../../../../math/lbfgs.ts";
import { dot } from "../../../../math/statistics.ts";
import { addScaled, concatenate, splitEvenly } from "../../../../math/vectors.ts";
import type { LinearSolver } from "./normal-equations.ts";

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
  return (_, gradient, history) =>
    lbfgsDirection(gradient, history, (vector) => {
      const last = history.at(-1);
      const scaled = new Float64Array(vector.length);
      addScaled(scaled, solve(vector), last ? last.product / dot(last.change, solve(last.change)) : 1);
      return scaled;
    });
}
