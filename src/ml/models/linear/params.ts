// Parameters that several linear models share.
import { bool, float, int, type Param } from "../../search/params.ts";
import type { Penalty } from "./solvers/quasi-newton.ts";

export const positive = bool({ default: false, about: "Whether to forbid negative weights." });

export const cv = int({ default: 5, min: 2, values: [null], about: "How many inner folds; null means 5." });

export const maxIter = (steps: number): Param<number> =>
  int({ default: steps, min: 1, about: "The most steps the solver takes." });

export const gradientTolerance = (tol: number): Param<number> =>
  float({ default: tol, min: 0, about: "The solver stops when no slope is steeper than this." });

/** An `alpha`, searched from the first of its grid points to the last. */
export function alphaParam(initial: number, grid: readonly number[]): Param<number> {
  const search = [grid[0], grid[grid.length - 1]] as const;
  return float({
    default: initial,
    min: 0,
    search,
    log: true,
    grid,
    about: "How hard the weights are held down.",
  });
}

export const lassoAlpha = alphaParam(1, [1e-4, 1e-3, 0.01, 0.1, 1, 10, 100, 1000]);

export function cParam(grid: readonly number[]): Param<number> {
  return { ...alphaParam(1, grid), min: 1e-12, about: "How freely the weights may grow." };
}

export function l1Ratio(initial: number): Param<number> {
  return float({
    default: initial,
    min: 0,
    max: 1,
    about: "The share of the penalty that is L1, which sets weights to zero; the rest is L2.",
  });
}

export function mixedPenalty(alpha: number, l1Share: number): Penalty {
  return { l1: alpha * l1Share, l2: alpha * (1 - l1Share) };
}

/** The L1 share that a penalty's name stands for. Other names leave it to the ratio. */
export function l1ShareOf(penalty: string | null, ratio: number): number {
  if (penalty === "l1") return 1;
  return penalty === "l2" ? 0 : ratio;
}
