import { withArena } from "../../../math/kernels/arena.ts";
import type { DenseMatrix } from "../../../math/matrix.ts";
import { Comparison, type KernelFunction, kernelDiagonal } from "./kernel-function.ts";
import { type DualProblem, type Part, Solver, type SolverLimits, sumOfParts } from "./smo.ts";

export interface DualSolution {
  coefficients: Float64Array;
  /** For each part, the residual that its unbounded rows share. */
  levels: number[];
  steps: number;
}

/** Coefficients that lie between zero and each row's bound, whose sizes start with a sum of `total`. */
export function oneSidedPart(bounds: Float64Array, total = 0): Part {
  let left = total;
  const coefficients = bounds.map((bound) => {
    const size = Math.min(Math.abs(bound), left);
    left -= size;
    return Math.sign(bound) * size;
  });
  return {
    coefficients,
    lows: bounds.map((bound) => Math.min(bound, 0)),
    highs: bounds.map((bound) => Math.max(bound, 0)),
  };
}

/** Any level between the two is optimal. One is infinite when every coefficient is at the same bound. */
function levelOf({ gain, loss }: { gain: number; loss: number }): number {
  const ends = [gain, loss].filter(Number.isFinite);
  return ends.reduce((total, end) => total + end / ends.length, 0);
}

export function solveDual(
  kernel: KernelFunction,
  x: DenseMatrix,
  problem: DualProblem,
  limits: SolverLimits,
): DualSolution {
  return withArena((arena) => {
    const comparison = new Comparison(arena, kernel, x);
    const computeRow = (row: number, out: number): void => comparison.write(row, 1, out);
    const solver = new Solver(arena, problem, kernelDiagonal(kernel, x), computeRow, limits);
    solver.absorb(sumOfParts(problem.parts));
    solver.solve();
    return {
      coefficients: sumOfParts(problem.parts),
      levels: solver.parts.map(levelOf),
      steps: solver.steps,
    };
  });
}
