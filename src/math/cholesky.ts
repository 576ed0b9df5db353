import { withArena } from "./kernels/arena.ts";
import { kernels } from "./kernels/module.ts";

/**
 * Solves (matrix + ridge × I) x = b for each right-hand side b, laid end to end, where the matrix is
 * symmetric with no negative eigenvalue. Where it is singular, x is the solution of least norm
 * once each unknown is scaled by its diagonal entry.
 */
export function solveSymmetric(
  matrix: Float64Array,
  size: number,
  ridge: number,
  rightSides: Float64Array,
): Float64Array {
  return withArena((arena) => {
    const factor = arena.reserve(size * size * 8);
    // The jitter hides directions that are only the rounding of f32 inputs.
    let jitter = 1e-11;
    for (; ; jitter *= 100) {
      const shifted = arena.f64(factor, size * size);
      shifted.set(matrix);
      for (let at = 0; at < size * size; at += size + 1)
        shifted[at] += Math.max(ridge, jitter * matrix[at]) || 1;
      if (kernels.cholesky(factor, size)) break;
      if (jitter > 1)
        throw new RangeError("Its equations have no finite solution: the values are too large.");
    }
    const solutions = arena.put(rightSides);
    for (let at = 0; at < rightSides.length; at += size)
      kernels.choleskySolve(factor, size, solutions + at * 8);
    return arena.f64(solutions, rightSides.length).slice();
  });
}

/** Solves L Lᵀ x = b for each of the vectors b, which lie end to end. */
export function choleskySolve(factor: Float64Array, size: number, vectors: Float64Array): Float64Array {
  return withArena((arena) => {
    const triangle = arena.put(factor);
    const address = arena.put(vectors);
    for (let at = 0; at < vectors.length; at += size) kernels.choleskySolve(triangle, size, address + at * 8);
    return arena.f64(address, vectors.length).slice();
  });
}
