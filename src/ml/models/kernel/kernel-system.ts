import { log } from "../../../math/elementary.ts";
import { withArena } from "../../../math/kernels/arena.ts";
import { kernels } from "../../../math/kernels/module.ts";
import type { DenseMatrix } from "../../../math/matrix.ts";
import { mean } from "../../../math/statistics.ts";
import { type KernelFunction, KernelMatrix, kernelDiagonal, kernelValueCost } from "./kernel-function.ts";

/** The f64 matrix of this many rows takes 200 MB. */
export const MAX_SYSTEM_ROWS = 5000;
/** Kernel values are f32. A ridge below this share of the diagonal would only fit their rounding. */
export const MIN_RIDGE = 1e-5;

/** Solves (K + ridge × I) coefficients = values. The ridge is raised if that matrix is not positive definite. */
export function solveKernelSystem(
  kernel: KernelFunction,
  x: DenseMatrix,
  values: Float64Array,
  ridge: number,
): { coefficients: Float64Array; logDeterminant: number } {
  const size = x.rows;
  const minRidge = MIN_RIDGE * (mean(kernelDiagonal(kernel, x).map(Math.abs)) || 1);
  return withArena((arena) => {
    const kernelMatrix = new KernelMatrix(arena, kernel, x);
    const factor = arena.reserve(size * size * 8);
    const vector = arena.put(values);
    for (let jitter = Math.max(ridge, minRidge); ; jitter *= 10) {
      if (!Number.isFinite(jitter))
        throw new RangeError("Its kernel overflows. Scale the columns, or lower gamma.");
      kernelMatrix.forEachRow((row, similarities) => {
        const line = arena.f64(factor + row * size * 8, row + 1);
        line.set(arena.f32(similarities, row + 1));
        line[row] += jitter;
      });
      if (kernels.cholesky(factor, size)) break;
    }
    kernels.choleskySolve(factor, size, vector);
    const cells = arena.f64(factor, size * size);
    let logDeterminant = 0;
    for (let at = 0; at < cells.length; at += size + 1) logDeterminant += 2 * log(cells[at]);
    return { coefficients: arena.f64(vector, size).slice(), logDeterminant };
  });
}

export const systemCost = (rows: number, columns: number): number =>
  rows * rows * (0.065 * rows + 1.25 * kernelValueCost(columns) + 5) + 50_000;
