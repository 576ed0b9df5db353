import { withArena } from "../../../math/kernels/arena.ts";
import type { DenseMatrix } from "../../../math/matrix.ts";
import { type KernelFunction, KernelMatrix, kernelDiagonal } from "./kernel-function.ts";
import { type DualBlock, type DualProblem, SmoSolver, type SolverLimits, sumOfBlocks } from "./smo.ts";

interface DualSolution {
  coefficients: Float64Array;
  /** For each block, the residual that its free (unbounded) rows share. */
  biases: number[];
  steps: number;
}

/** Coefficients that lie between zero and each row's bound, whose sizes start with a sum of `total`. */
export function oneSidedBlock(bounds: Float64Array, total = 0): DualBlock {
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

/** Any bias between the two is optimal. One is infinite when every coefficient is at the same bound. */
function biasOf({ gain, loss }: { gain: number; loss: number }): number {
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
    const kernelMatrix = new KernelMatrix(arena, kernel, x);
    const computeRow = (row: number, out: number): void => kernelMatrix.write(row, 1, out);
    const solver = new SmoSolver(arena, problem, kernelDiagonal(kernel, x), computeRow, limits);
    solver.updateResiduals(sumOfBlocks(problem.blocks));
    solver.solve();
    return {
      coefficients: sumOfBlocks(problem.blocks),
      biases: solver.blocks.map(biasOf),
      steps: solver.steps,
    };
  });
}
