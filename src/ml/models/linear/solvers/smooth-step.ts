// The quasi-Newton step under an L2 penalty: L-BFGS that starts from each output's Newton equations.
// Plain L-BFGS needs hundreds of steps on nearly collinear columns.
import { dot } from "../../../../math/statistics.ts";
import { addScaled, concatenate, splitEvenly } from "../../../../math/vectors.ts";
import type { Solve } from "./normal-equations.ts";

/** A step that was taken, and the change in the gradient over it. Their product is positive. */
export interface Secant {
  step: Float64Array;
  change: Float64Array;
  product: number;
}

/** Proposes a step from a point, given the gradient of all but the L1 penalty, and the last few steps. */
export type Stepper = (
  point: Float64Array,
  gradient: Float64Array,
  history: readonly Secant[],
) => Float64Array;

/** At a softmax's optimum the outputs sum to zero, and a step off that plane is slow to undo. */
function centerOutputs(steps: readonly Float64Array[]): void {
  const total = new Float64Array(steps[0].length);
  for (const step of steps) addScaled(total, step, 1);
  for (const step of steps) addScaled(step, total, -1 / steps.length);
}

/** `solves` has one entry for each output. */
export function smoothStepper(solves: readonly Solve[]): Stepper {
  const solve: Solve = (side) => {
    const steps = splitEvenly(side, solves.length).map((part, k) => solves[k](part));
    if (steps.length > 1) centerOutputs(steps);
    return concatenate(steps);
  };
  return (_, gradient, history) => {
    const rest = gradient.map((slope) => -slope);
    const amounts = history.toReversed().map(({ step, change, product }) => {
      const amount = dot(step, rest) / product;
      addScaled(rest, change, -amount);
      return amount;
    });
    const last = history.at(-1);
    const proposal = new Float64Array(gradient.length);
    addScaled(proposal, solve(rest), last ? last.product / dot(last.change, solve(last.change)) : 1);
    for (const { step, change, product } of history) {
      addScaled(proposal, step, (amounts.pop() ?? 0) - dot(change, proposal) / product);
    }
    return proposal;
  };
}
