// The randomised singular value decomposition of Halko, Martinsson and Tropp.
import { type Arena, roundUp, withArena } from "./kernels/arena.ts";
import { kernels } from "./kernels/module.ts";
import type { DenseMatrix } from "./matrix.ts";
import { symmetricEigen } from "./principal-axes.ts";
import { Random } from "./random.ts";
import { readUnpadded, residentSparse, type SparseMatrix, transposeSparse } from "./sparse.ts";

interface TruncatedSvd {
  /** The matrix's columns × the components. Multiplying rows by it reduces them. */
  axes: DenseMatrix;
  /** Largest first. Beyond the matrix's rank they are zero, and so are their axes. */
  singularValues: Float64Array;
}

const OVERSAMPLES = 8;
/** A direction with less than this share of the largest one's squared length is only rounding. */
const NEGLIGIBLE = 1e-11;

/** Writes the left singular vectors of a tall matrix to `out`, and returns its singular values. */
function orthonormalize(arena: Arena, tall: number, rows: number, width: number, out: number): Float64Array {
  return withArena(() => {
    const weights = arena.put(new Float64Array(rows).fill(1));
    const [center, scratch, lower] = [1, 4, width].map((lines) => arena.reserve(lines * width * 8));
    kernels.gram(tall, rows, width, center, weights, scratch, lower);
    const gram = arena.f64(lower, width * width).slice();
    for (let i = 0; i < width; i++) for (let j = 0; j < i; j++) gram[j * width + i] = gram[i * width + j];
    const pairs = symmetricEigen(gram, width);
    const lengths = Float64Array.from(pairs, ({ value }) =>
      value > NEGLIGIBLE * pairs[0].value ? Math.sqrt(value) : 0,
    );
    const rotation = new Float32Array(width * width).map((_, at) => {
      const axis = at % width;
      return lengths[axis] > 0 ? pairs[axis].vector[(at - axis) / width] / lengths[axis] : 0;
    });
    kernels.matrixProduct(tall, width, 1, arena.put(rotation), out, roundUp(rows, 4), width, width);
    return lengths;
  });
}

/** Makes the largest entry of each axis positive, as scikit-learn's `svd_flip` does. */
function flipSigns({ columns, values }: DenseMatrix): void {
  const largest = new Float32Array(columns);
  for (let start = 0; start < values.length; start += columns) {
    for (let axis = 0; axis < columns; axis++)
      if (Math.abs(values[start + axis]) > Math.abs(largest[axis])) largest[axis] = values[start + axis];
  }
  for (let start = 0; start < values.length; start += columns) {
    for (let axis = 0; axis < columns; axis++) if (largest[axis] < 0) values[start + axis] *= -1;
  }
}

/** Like scikit-learn's TruncatedSVD, it does not centre. More `powerIterations` make the last components more exact. */
export function truncatedSvd(
  matrix: SparseMatrix,
  components: number,
  seed: number,
  powerIterations = 2,
): TruncatedSvd {
  const { rows, columns } = matrix;
  const width = roundUp(components + OVERSAMPLES, 8);
  return withArena((arena) => {
    const times = residentSparse(arena, matrix);
    const transposedTimes = residentSparse(arena, transposeSparse(matrix));
    const [sketch, basis, image, axes] = [rows, rows, columns, columns].map((height) =>
      arena.reserve(roundUp(height, 4) * width * 4),
    );
    const random = new Random(seed);
    const start = arena.f32(image, columns * width);
    for (let at = 0; at < start.length; at++) start[at] = random.uniform() - 0.5;
    for (let step = 0; step <= powerIterations; step++) {
      times(image, width, sketch);
      orthonormalize(arena, sketch, rows, width, basis);
      transposedTimes(basis, width, image);
    }
    const singularValues = orthonormalize(arena, image, columns, width, axes).slice(0, components);
    const leading = readUnpadded(arena, axes, width, columns, components);
    flipSigns(leading);
    return { axes: leading, singularValues };
  });
}
