import type { DenseMatrix } from "../../../math/matrix.ts";
import { dot } from "../../../math/statistics.ts";

export const rowOf = ({ columns, values }: DenseMatrix, row: number): Float32Array =>
  values.subarray(row * columns, (row + 1) * columns);

/** In place. A zero vector stays zero. */
export function toUnitLength<Vector extends Float32Array | Float64Array>(vector: Vector): Vector {
  const length = Math.sqrt(dot(vector, vector));
  for (let at = 0; at < vector.length; at++) vector[at] = length > 0 ? vector[at] / length : 0;
  return vector;
}

export function toUnitRows(matrix: DenseMatrix): DenseMatrix {
  for (let row = 0; row < matrix.rows; row++) toUnitLength(rowOf(matrix, row));
  return matrix;
}

export const isNonZeroRow = (matrix: DenseMatrix, row: number): boolean => rowOf(matrix, row).some(Boolean);
