import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { indexOfMax } from "./arrays.ts";
import { withArena } from "./kernels/arena.ts";
import { type DenseMatrix, ResidentMatrix } from "./matrix.ts";
import { Random } from "./random.ts";
import { dot } from "./statistics.ts";
import { addScaled, concatenate, ones, splitEvenly } from "./vectors.ts";

/** Wider matrices are reduced to a subspace first, since a full decomposition is cubic in the width. */
const MAX_EXACT_COLUMNS = 200;
const OVERSAMPLES = 20;
const POWER_ITERATIONS = 8;

/** A symmetric matrix's eigenvalues, largest first, each with its unit vector. */
export function symmetricEigen(
  matrix: Float64Array,
  size: number,
): { value: number; vector: Float64Array }[] {
  const square = Matrix.from1DArray(size, size, matrix);
  const eigen = new EigenvalueDecomposition(square, { assumeSymmetric: true });
  const { realEigenvalues, eigenvectorMatrix } = eigen;
  return realEigenvalues
    .map((value, at) => ({ value, vector: Float64Array.from(eigenvectorMatrix.getColumn(at)) }))
    .sort((a, b) => b.value - a.value);
}

/** Modified Gram–Schmidt, in place. */
function orthonormalize(vectors: Float64Array[]): void {
  vectors.forEach((vector, at) => {
    const before = Math.sqrt(dot(vector, vector));
    for (const earlier of vectors.slice(0, at)) {
      addScaled(vector, earlier, -dot(vector, earlier));
    }
    const length = Math.sqrt(dot(vector, vector));
    // What is left of a dependent vector is only rounding.
    for (let j = 0; j < vector.length; j++) vector[j] = length > before * 1e-9 ? vector[j] / length : 0;
  });
}

/** Randomised subspace iteration. */
function axesBySubspace(x: ResidentMatrix, center: Float64Array, count: number): Float64Array[] {
  const width = Math.min(count + OVERSAMPLES, x.columns);
  const timesScatter = (flat: Float64Array): Float64Array => {
    const offsets = splitEvenly(flat, width).map((vector) => dot(vector, center));
    // Centred projections sum to zero, so the rows themselves need no centring.
    const projections = x.dotRows(flat, width).map((value, at) => value - offsets[at % width]);
    return x.combineRows(projections, width);
  };
  const random = new Random(0);
  let basis: Float64Array = new Float64Array(width * x.columns).map(() => random.normal());
  for (let step = 0; step < POWER_ITERATIONS; step++) {
    basis = timesScatter(basis);
    orthonormalize(splitEvenly(basis, width));
  }
  const vectors = splitEvenly(basis, width);
  const images = splitEvenly(timesScatter(basis), width);
  const reduced = Float64Array.from(vectors.flatMap((vector) => images.map((image) => dot(vector, image))));
  return symmetricEigen(reduced, width)
    .slice(0, count)
    .map(({ vector }) =>
      center.map((_, j) => vectors.reduce((total, each, k) => total + vector[k] * each[j], 0)),
    );
}

/** PCA: the leading components around `center`, end to end. The largest entry of each is positive. */
export function principalAxes(matrix: DenseMatrix, center: Float64Array, components: number): Float64Array {
  const count = Math.max(1, Math.min(components, matrix.columns, matrix.rows - 1));
  const axes = withArena((arena) => {
    const x = new ResidentMatrix(arena, matrix);
    if (x.columns > MAX_EXACT_COLUMNS) return axesBySubspace(x, center, count);
    const scatter = x.gram(center, ones(x.rows));
    return symmetricEigen(scatter, x.columns)
      .slice(0, count)
      .map(({ vector }) => vector);
  });
  for (const axis of axes) {
    const sign = Math.sign(axis[indexOfMax(axis.map(Math.abs))]);
    for (let at = 0; at < axis.length; at++) axis[at] *= sign;
  }
  return concatenate(axes);
}
