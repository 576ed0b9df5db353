import { take } from "./arrays.ts";
import { type Arena, roundUp, withArena } from "./kernels/arena.ts";
import { kernels } from "./kernels/module.ts";
import { dot } from "./statistics.ts";

/** Row-major and finite. */
export interface DenseMatrix {
  rows: number;
  columns: number;
  values: Float32Array;
}

export function takeRows(matrix: DenseMatrix, rows: Int32Array): DenseMatrix {
  return { rows: rows.length, columns: matrix.columns, values: take(matrix.values, rows, matrix.columns) };
}

export function squaredNorms({ rows, columns, values }: DenseMatrix): Float64Array {
  return new Float64Array(rows).map((_, row) => {
    const cells = values.subarray(row * columns, (row + 1) * columns);
    return dot(cells, cells);
  });
}

/** Copies a matrix into the arena with rows `stride` long, and zero rows up to `rows`. */
export function putPadded(arena: Arena, matrix: DenseMatrix, stride: number, rows = matrix.rows): number {
  if (stride === matrix.columns) return arena.put(matrix.values, rows * stride);
  const address = arena.reserve(rows * stride * 4);
  const padded = arena.f32(address, rows * stride);
  const { columns, values } = matrix;
  for (let row = 0; row < matrix.rows; row++) {
    for (let column = 0; column < columns; column++)
      padded[row * stride + column] = values[row * columns + column];
  }
  return address;
}

/** A matrix held in the arena, for solvers that multiply by it again and again. Sums are in f64. */
export class ResidentMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly #address: number;
  readonly #stride: number;

  constructor(arena: Arena, matrix: DenseMatrix) {
    this.rows = matrix.rows;
    this.columns = matrix.columns;
    this.#stride = roundUp(matrix.columns, 4);
    this.#address = putPadded(arena, matrix, this.#stride);
  }

  /** Each row's dot product with each of `count` vectors, which lie end to end: rows × count. */
  dotRows(vectors: Float64Array, count = 1): Float64Array {
    return withArena((arena) => {
      const padded = arena.reserve(count * this.#stride * 8);
      for (let k = 0; k < count; k++) {
        const vector = vectors.subarray(k * this.columns, (k + 1) * this.columns);
        arena.f64(padded + k * this.#stride * 8, this.columns).set(vector);
      }
      const out = arena.reserve(this.rows * count * 8);
      kernels.dotRows(this.#address, this.rows, this.#stride, padded, count, out);
      return arena.f64(out, this.rows * count).slice();
    });
  }

  /** `count` weighted sums of the rows, from rows × count amounts: count × columns. */
  combineRows(amounts: Float64Array, count = 1): Float64Array {
    return withArena((arena) => {
      const out = arena.reserve(count * this.#stride * 8);
      kernels.combineRows(this.#address, this.rows, this.#stride, arena.put(amounts), count, out);
      return this.#unpadded(arena, out, count);
    });
  }

  /** Σ weight (row − center)(row − center)ᵀ: columns × columns. Weights are not negative. */
  gram(center: Float64Array, weights: Float64Array): Float64Array {
    return withArena((arena) => {
      const stride = this.#stride;
      const scratch = arena.reserve(4 * stride * 8);
      const out = arena.reserve(stride * stride * 8);
      const [centerAt, weightsAt] = [arena.put(center, stride), arena.put(weights)];
      kernels.gram(this.#address, this.rows, stride, centerAt, weightsAt, scratch, out);
      const size = this.columns;
      const full = this.#unpadded(arena, out, size);
      for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) full[j * size + i] = full[i * size + j];
      return full;
    });
  }

  #unpadded(arena: Arena, address: number, lines: number): Float64Array {
    const values = new Float64Array(lines * this.columns);
    for (let line = 0; line < lines; line++) {
      values.set(arena.f64(address + line * this.#stride * 8, this.columns), line * this.columns);
    }
    return values;
  }
}
