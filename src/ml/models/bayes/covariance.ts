import { transpose } from "../../../math/arrays.ts";
import { choleskySolve } from "../../../math/cholesky.ts";
import { log } from "../../../math/elementary.ts";
import { withArena } from "../../../math/kernels/arena.ts";
import { kernels } from "../../../math/kernels/module.ts";
import { type DenseMatrix, ResidentMatrix, squaredNorms } from "../../../math/matrix.ts";
import { dot, mean, sum } from "../../../math/statistics.ts";
import { overallMoments } from "../moments.ts";

/** Σ weight × row rowᵀ over the centred rows, plus a diagonal. In this form a wide table needs no columns² cells. */
export interface Covariance {
  centered: DenseMatrix;
  weights: Float64Array;
  diagonal: Float64Array;
}

/**
 * With the rows A scaled so that the diagonal is 1, the Cholesky factor of I + AᵀA; or, where that is larger,
 * of I + AAᵀ, with A itself.
 */
interface FactoredCovariance {
  scales: Float64Array;
  factor: Float64Array;
  wide?: DenseMatrix;
  logDeterminant: number;
  /** The smallest share of a column's variance that the other columns leave unexplained. */
  leastShare: number;
}

/** This share of each column's overall variance is always on the diagonal, for collinear columns' sake. */
const MIN_VARIANCE_SHARE = 1e-9;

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

/** (1 − share) × covariance + share × a diagonal target. */
export function shrinkCovariance(
  { centered, weights, diagonal }: Covariance,
  share: number,
  shrinkageTarget: Float64Array,
): Covariance {
  return {
    centered,
    weights: weights.map((weight) => weight * (1 - share)),
    diagonal: diagonal.map((entry, column) => entry * (1 - share) + shrinkageTarget[column] * share),
  };
}

/** The Ledoit–Wolf (2004) shrinkage intensity, which minimises the expected squared error. */
function ledoitWolfShare(centered: DenseMatrix): number {
  const { rows, columns } = centered;
  const lengths = squaredNorms(centered);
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
  const centered = { ...x, values: x.values.map((value, at) => value - means[at % x.columns]) };
  const ones = new Float64Array(x.rows).fill(1);
  const plain = { centered, weights: ones.map(() => 1 / x.rows), diagonal: new Float64Array(x.columns) };
  if (shrinkage !== "auto") {
    const spherical = new Float64Array(x.columns).fill(mean(variances));
    return { ...shrinkCovariance(plain, shrinkage ?? 0, spherical), center: means };
  }
  const units = variances.map((each) => each || 1);
  const inverseStds = units.map((unit) => 1 / Math.sqrt(unit));
  const standardized = rescaled(centered, ones, inverseStds);
  const varyingShare = mean(variances.map(Math.sign));
  const shrinkageTarget = units.map((unit) => unit * varyingShare);
  return { ...shrinkCovariance(plain, ledoitWolfShare(standardized), shrinkageTarget), center: means };
}

/** `overall` is a positive variance for each column. */
export function factorCovariance(
  { centered, weights, diagonal }: Covariance,
  overall: Float64Array,
): FactoredCovariance {
  const floored = diagonal.map((entry, column) => Math.max(entry, MIN_VARIANCE_SHARE * overall[column]));
  const scales = floored.map((entry) => 1 / Math.sqrt(entry));
  const scaled = rescaled(centered, weights.map(Math.sqrt), scales);
  const isWide = centered.rows < centered.columns;
  const size = Math.min(centered.rows, centered.columns);
  const gram = smallerGram(scaled);
  for (let at = 0; at < gram.length; at += size + 1) gram[at]++;
  const factor = withArena((arena) => {
    const address = arena.put(gram);
    if (!kernels.cholesky(address, size))
      throw new RangeError("Its covariance overflows. Scale the columns.");
    return arena.f64(address, gram.length).slice();
  });
  const pivots = new Float64Array(size).map((_, at) => factor[at * (size + 1)] * factor[at * (size + 1)]);
  const shares = floored.map((entry, column) => (entry * (isWide ? 1 : pivots[column])) / overall[column]);
  return {
    scales,
    factor,
    wide: isWide ? scaled : undefined,
    logDeterminant: sum(pivots.map(log)) + sum(floored.map(log)),
    leastShare: shares.reduce((min, share) => Math.min(min, share)),
  };
}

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
  const rhs = scale(vectors.slice());
  if (!wide) return scale(choleskySolve(factor, columns, rhs));
  // Woodbury's identity: (I + AᵀA)⁻¹ = I − Aᵀ (I + AAᵀ)⁻¹ A.
  const count = vectors.length / columns;
  const explained = withArena((arena) => {
    const a = new ResidentMatrix(arena, wide);
    const amounts = choleskySolve(factor, a.rows, transpose(a.dotRows(rhs, count), a.rows, count));
    return a.combineRows(transpose(amounts, count, a.rows), count);
  });
  for (let at = 0; at < rhs.length; at++) rhs[at] -= explained[at];
  return scale(rhs);
}

export function covarianceCost(rows: number, columns: number): number {
  const size = Math.min(rows, columns);
  return rows * columns * (110 + 0.3 * size) + 0.07 * size * size * size + 30_000;
}
