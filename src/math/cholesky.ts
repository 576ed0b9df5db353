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
  sides: Float64Array,
): Float64Array {
  return withArena((arena) => {
    const factor = arena.reserve(size * size * 8);
    const vector = arena.reserve(size * 8);
    // A floor under the ridge hides directions that are only the rounding of f32 inputs.
    let floor = 1e-11;
    for (; ; floor *= 100) {
      const lifted = arena.f64(factor, size * size);
      lifted.set(matrix);
      for (let at = 0; at < size * size; at += size + 1)
        lifted[at] += Math.max(ridge, floor * matrix[at]) || 1;
      if (kernels.cholesky(factor, size)) break;
      if (floor > 1) throw new RangeError("Its equations have no finite solution: the values are too large.");
    }
    const solutions = new Float64Array(sides.length);
    for (let start = 0; start < sides.length; start += size) {
      arena.f64(vector, size).set(sides.subarray(start, start + size));
      kernels.choleskySolve(factor, size, vector);
      solutions.set(arena.f64(vector, size), start);
    }
    return solutions;
  });
}
