import { type Arena, roundUp, withArena } from "./kernels/arena.ts";
import { kernels } from "./kernels/module.ts";
import { type DenseMatrix, putPadded } from "./matrix.ts";

/** CSR format: row r has the `entries` from `starts[r]` up to `starts[r + 1]`, in the columns that `indices` names. */
export interface SparseMatrix {
  rows: number;
  columns: number;
  starts: Int32Array;
  indices: Int32Array;
  entries: Float32Array;
}

/** Zeros are stored as entries too. */
export function sparseFromDense({ rows, columns, values }: DenseMatrix): SparseMatrix {
  return {
    rows,
    columns,
    starts: new Int32Array(rows + 1).map((_, row) => row * columns),
    indices: new Int32Array(values.length).map((_, at) => at % columns),
    entries: values,
  };
}

export function takeSparseRows<Sparse extends SparseMatrix>(matrix: Sparse, rows: Int32Array): Sparse {
  const starts = new Int32Array(rows.length + 1);
  rows.forEach((row, at) => {
    starts[at + 1] = starts[at] + matrix.starts[row + 1] - matrix.starts[row];
  });
  const indices = new Int32Array(starts[rows.length]);
  const entries = new Float32Array(indices.length);
  rows.forEach((row, at) => {
    indices.set(matrix.indices.subarray(matrix.starts[row], matrix.starts[row + 1]), starts[at]);
    entries.set(matrix.entries.subarray(matrix.starts[row], matrix.starts[row + 1]), starts[at]);
  });
  return { ...matrix, rows: rows.length, starts, indices, entries };
}

/** Side by side. There is at least one part, and all have the same rows. */
export function joinSparseColumns(parts: readonly SparseMatrix[]): SparseMatrix {
  const { rows } = parts[0];
  const starts = new Int32Array(rows + 1);
  const indices = new Int32Array(parts.reduce((total, part) => total + part.indices.length, 0));
  const entries = new Float32Array(indices.length);
  let filled = 0;
  for (let row = 0; row < rows; row++) {
    let offset = 0;
    for (const part of parts) {
      for (let at = part.starts[row]; at < part.starts[row + 1]; at++) {
        indices[filled] = offset + part.indices[at];
        entries[filled++] = part.entries[at];
      }
      offset += part.columns;
    }
    starts[row + 1] = filled;
  }
  return { rows, columns: parts.reduce((total, part) => total + part.columns, 0), starts, indices, entries };
}

export function transposeSparse(matrix: SparseMatrix): SparseMatrix {
  const starts = new Int32Array(matrix.columns + 1);
  for (let at = 0; at < matrix.indices.length; at++) starts[matrix.indices[at] + 1]++;
  for (let column = 0; column < matrix.columns; column++) starts[column + 1] += starts[column];
  const next = starts.slice();
  const indices = new Int32Array(matrix.indices.length);
  const entries = new Float32Array(indices.length);
  for (let row = 0; row < matrix.rows; row++) {
    for (let at = matrix.starts[row]; at < matrix.starts[row + 1]; at++) {
      const place = next[matrix.indices[at]]++;
      indices[place] = row;
      entries[place] = matrix.entries[at];
    }
  }
  return { rows: matrix.columns, columns: matrix.rows, starts, indices, entries };
}

/** The row length that the kernel needs of a dense matrix with this many columns. */
export const productWidth = (columns: number): number => (columns === 1 ? 1 : roundUp(columns, 4));

/** Puts a matrix in the arena. The result multiplies it by the f32 matrix at one address, into another. */
export function residentSparse(
  arena: Arena,
  matrix: SparseMatrix,
): (dense: number, width: number, out: number) => void {
  const [starts, indices, entries] = [matrix.starts, matrix.indices, matrix.entries].map((part) =>
    arena.put(part),
  );
  const { rows } = matrix;
  return (dense, width, out) => kernels.sparseProduct(starts, indices, entries, rows, dense, width, out);
}

/** A copy of the leading columns of a matrix in the arena, whose rows are `width` long. */
export function readUnpadded(
  arena: Arena,
  address: number,
  width: number,
  rows: number,
  columns: number,
): DenseMatrix {
  const padded = arena.f32(address, rows * width);
  const values = new Float32Array(rows * columns);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++)
      values[row * columns + column] = padded[row * width + column];
  }
  return { rows, columns, values };
}

/** `dense` has a row for each column of `sparse`. */
export function sparseTimesDense(sparse: SparseMatrix, dense: DenseMatrix): DenseMatrix {
  return withArena((arena) => {
    const width = productWidth(dense.columns);
    const out = arena.reserve(sparse.rows * width * 4);
    residentSparse(arena, sparse)(putPadded(arena, dense, width), width, out);
    return readUnpadded(arena, out, width, sparse.rows, dense.columns);
  });
}
