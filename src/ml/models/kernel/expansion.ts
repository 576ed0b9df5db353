import { indicesWhere, take } from "../../../math/arrays.ts";
import { type Arena, roundUp, withArena } from "../../../math/kernels/arena.ts";
import { kernels } from "../../../math/kernels/module.ts";
import { type DenseMatrix, takeRows } from "../../../math/matrix.ts";
import { type KernelFunction, KernelMatrix } from "./kernel-function.ts";

/** A kernel model of one output: a weighted sum of kernel values with its support vectors. */
export interface KernelExpansion {
  kernel: KernelFunction;
  support: DenseMatrix;
  coefficients: Float64Array;
  intercept: number;
}

/** Keeps only the support vectors: the rows with a coefficient other than zero. */
export function expansionOf(
  kernel: KernelFunction,
  x: DenseMatrix,
  coefficients: Float64Array,
  intercept = 0,
): KernelExpansion {
  const used = indicesWhere(x.rows, (row) => coefficients[row] !== 0);
  return { kernel, support: takeRows(x, used), coefficients: take(coefficients, used), intercept };
}

/**
 * Holds `count` vectors, given end to end, in the arena. The function returned writes their f64 dot products
 * with the f32 values at one address to another.
 */
export function putDotProducts(
  arena: Arena,
  vectors: Float64Array,
  count: number,
): (values: number, out: number) => void {
  const length = vectors.length / count;
  const stride = roundUp(length, 4);
  const padded = arena.reserve(count * stride * 8);
  for (let k = 0; k < count; k++) {
    arena.f64(padded + k * stride * 8, length).set(vectors.subarray(k * length, (k + 1) * length));
  }
  return (values, out) => kernels.dotRows(values, 1, stride, padded, count, out);
}

export function predictExpansion(
  { kernel, support, coefficients, intercept }: KernelExpansion,
  x: DenseMatrix,
): Float64Array {
  return withArena((arena) => {
    const multiply = putDotProducts(arena, coefficients, 1);
    const sums = arena.reserve(x.rows * 8);
    new KernelMatrix(arena, kernel, support, x).forEachRow((row, values) => multiply(values, sums + row * 8));
    return arena.f64(sums, x.rows).map((total) => total + intercept);
  });
}
