import { log } from "../../../math/elementary.ts";
import { withArena } from "../../../math/kernels/arena.ts";
import { kernels } from "../../../math/kernels/module.ts";
import { type DenseMatrix, ResidentMatrix } from "../../../math/matrix.ts";
import { dot, mean, sum } from "../../../math/statistics.ts";
import { overallMoments } from "../moments.ts";

/** Σ weight × gap gapᵀ over the rows, plus a diagonal. In this form a wide table needs no columns² cells. */
export interface Covariance {
  gaps: DenseMatrix;
  weights: Float64Array;
  diagonal: Float64Array;
}

/**
 * With the rows A scaled so that the diagonal is 1, the Cholesky factor of I + AᵀA; or, where that is larger,
 * of I + AAᵀ, with A itself.
 */
export interface FactoredCovariance {
  scales: Float64Array;
  factor: Float64Array;
  wide?: DenseMatrix;
  logDeterminant: number;
  /** The least variance that a column has beyond what others explain, as a share of its overall variance. */
  leastShare: number;
}

/** This share of each column's overall variance is always on the diagonal, for collinear columns' sake. */
const FLOOR = 1e-9;

function rescaled(x: DenseMatrix, byRow: Float64Array, byColumn: Float64Array): DenseMatrix {
  const { rows, columns } = x;
  const values = new Float32Array(x.values.length);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, at++)
      values[at] = x.values[at] * byRow[row] * byColumn[column];
  }
  return { rows, columns, values };
}

/** AᵀA or AAᵀ, whichever is smaller. They have the same eigenvalues, zeros apart. */
function smallerGram(a: DenseMatrix): Float64Array {
  return withArena((arena) => {
    const resident = new ResidentMatrix(arena, a);
    return a.rows < a.columns
      ? resident.dotRows(Float64Array.from(a.values), a.rows)
      : resident.gram(new Float64Array(a.columns), new Float64Array(a.rows).fill(1));
  });
}

/** Keeps 1 − share of a covariance, and gives that share to a diagonal one. */
export function blend(
  { gaps, weights, diagonal }: Covariance,
  share: number,
  toward: Float64Array,
): Covariance {
  return {
    gaps,
    weights: weights.map((weight) => weight * (1 - share)),
    diagonal: diagonal.map((entry, column) => entry * (1 - share) + toward[column] * share),
  };
}

/** The share to shrink by that Ledoit and Wolf (2004) estimate to have the least squared error. */
function ledoitWolfShare(centered: DenseMatrix): number {
  const { rows, columns, values } = centered;
  const lengths = new Float64Array(rows).map((_, row) => {
    const cells = values.subarray(row * columns, (row + 1) * columns);
    return dot(cells, cells);
  });
  const gram = smallerGram(centered);
  const squaredNorm = dot(gram, gram) / (rows * rows);
  const trace = mean(lengths);
  const distance = squaredNorm - (trace * trace) / columns;
  const error = (dot(lengths, lengths) / rows - squaredNorm) / rows;
  return distance > 0 && error > 0 ? Math.min(1, error / distance) : 0;
}

/** The covariance of some rows around their own mean, shrunk toward a diagonal one if asked. */
export function covarianceOf(
  x: DenseMatrix,
  shrinkage: number | "auto" | null,
): Covariance & { center: Float64Array } {
  const { means, variances } = overallMoments(x);
  const gaps = { ...x, values: x.values.map((value, at) => value - means[at % x.columns]) };
  const ones = new Float64Array(x.rows).fill(1);
  const plain = { gaps, weights: ones.map(() => 1 / x.rows), diagonal: new Float64Array(x.columns) };
  if (shrinkage !== "auto") {
    return {
      ...blend(plain, shrinkage ?? 0, new Float64Array(x.columns).fill(mean(variances))),
      center: means,
    };
  }
  const units = variances.map((each) => each || 1);
  const standardized = rescaled(
    gaps,
    ones,
    units.map((unit) => 1 / Math.sqrt(unit)),
  );
  const varyingShare = mean(variances.map(Math.sign));
  const toward = units.map((unit) => unit * varyingShare);
  return { ...blend(plain, ledoitWolfShare(standardized), toward), center: means };
}

/** `overall` is a positive variance for each column. */
export function factorCovariance(
  { gaps, weights, diagonal }: Covariance,
  overall: Float64Array,
): FactoredCovariance {
  const lifted = diagonal.map((entry, column) => Math.max(entry, FLOOR * overall[column]));
  const scales = lifted.map((entry) => 1 / Math.sqrt(entry));
  const scaled = rescaled(gaps, weights.map(Math.sqrt), scales);
  const isWide = gaps.rows < gaps.columns;
  const size = Math.min(gaps.rows, gaps.columns);
  const gram = smallerGram(scaled);
  for (let at = 0; at < gram.length; at += size + 1) gram[at]++;
  const factor = withArena((arena) => {
    const address = arena.put(gram);
    if (!kernels.cholesky(address, size))
      throw new RangeError("Its covariance overflows. Scale the columns.");
    return arena.f64(address, gram.length).slice();
  });
  const pivots = new Float64Array(size).map((_, at) => factor[at * (size + 1)] * factor[at * (size + 1)]);
  const shares = lifted.map((entry, column) => (entry * (isWide ? 1 : pivots[column])) / overall[column]);
  return {
    scales,
    factor,
    wide: isWide ? scaled : undefined,
    logDeterminant: sum(pivots.map(log)) + sum(lifted.map(log)),
    leastShare: shares.reduce((least, share) => Math.min(least, share)),
  };
}

function solveEach(factor: Float64Array, size: number, vectors: Float64Array): Float64Array {
  return withArena((arena) => {
    const triangle = arena.put(factor);
    const address = arena.put(vectors);
    for (let at = 0; at < vectors.length; at += size) kernels.choleskySolve(triangle, size, address + at * 8);
    return arena.f64(address, vectors.length).slice();
  });
}

const transposed = (values: Float64Array, rows: number, columns: number): Float64Array =>
  values.map((_, at) => values[(at % rows) * columns + Math.floor(at / rows)]);

/** The inverse of the covariance times each of the vectors, which lie end to end. */
export function solveCovariance(
  { scales, factor, wide }: FactoredCovariance,
  vectors: Float64Array,
): Float64Array {
  const columns = scales.length;
  const scale = (values: Float64Array): Float64Array => {
    for (let start = 0; start < values.length; start += columns) {
      for (let column = 0; column < columns; column++) values[start + column] *= scales[column];
    }
    return values;
  };
  const sides = scale(vectors.slice());
  if (!wide) return scale(solveEach(factor, columns, sides));
  // Woodbury's identity: (I + AᵀA)⁻¹ = I − Aᵀ (I + AAᵀ)⁻¹ A.
  const count = vectors.length / columns;
  const explained = withArena((arena) => {
    const a = new ResidentMatrix(arena, wide);
    const amounts = solveEach(factor, a.rows, transposed(a.dotRows(sides, count), a.rows, count));
    return a.combineRows(transposed(amounts, count, a.rows), count);
  });
  for (let at = 0; at < sides.length; at++) sides[at] -= explained[at];
  return scale(sides);
}

export function covarianceCost(rows: number, columns: number): number {
  const size = Math.min(rows, columns);
  return rows * columns * (110 + 0.3 * size) + 0.07 * size * size * size + 30_000;
}
