// A Gaussian mixture by expectation-maximisation, step for step as scikit-learn's GaussianMixture.
import { log, softmaxInPlace } from "../../../math/elementary.ts";
import { withArena } from "../../../math/kernels/arena.ts";
import { type DenseMatrix, ResidentMatrix } from "../../../math/matrix.ts";
import { mean, sum } from "../../../math/statistics.ts";
import type { ClusterSettings } from "./settings.ts";

export interface Gaussian {
  center: Float64Array;
  /** The covariance's lower Cholesky factor, or only its diagonal when the rest is zero. */
  factor: Float64Array;
  /** The log of its weight times its density at the centre. */
  logPeak: number;
}

type Covariance = ClusterSettings["covariance"];

const MAX_STEPS = 100;
const TOLERANCE = 1e-3;
/** Added to every variance (`reg_covar`). Repeated texts would otherwise shrink a cluster to a point. */
const VARIANCE_FLOOR = 1e-4;

function choleskyInPlace(matrix: Float64Array, size: number): Float64Array {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i * size + j];
      for (let k = 0; k < j; k++) rest -= matrix[i * size + k] * matrix[j * size + k];
      matrix[i * size + j] = i === j ? Math.sqrt(rest + VARIANCE_FLOOR) : rest / matrix[j * size + j];
    }
    matrix.fill(0, i * size + i + 1, (i + 1) * size);
  }
  return matrix;
}

function squaresAround(
  { rows, columns, values }: DenseMatrix,
  center: Float64Array,
  responsibilities: Float64Array,
) {
  const squares = new Float64Array(columns);
  for (let row = 0; row < rows; row++) {
    for (let at = 0; at < columns; at++) {
      const offset = values[row * columns + at] - center[at];
      squares[at] += responsibilities[row] * offset * offset;
    }
  }
  return squares;
}

/** The M step for one component. */
function fitGaussian(
  x: DenseMatrix,
  resident: ResidentMatrix,
  responsibilities: Float64Array,
  covariance: Covariance,
): Gaussian {
  const size = x.columns;
  const total = sum(responsibilities) + 10 * Number.EPSILON;
  const averaged = (sums: Float64Array): Float64Array => sums.map((each) => each / total);
  const center = averaged(resident.combineRows(responsibilities));
  const isFull = covariance === "full";
  const spread = averaged(
    isFull ? resident.gram(center, responsibilities) : squaresAround(x, center, responsibilities),
  );
  if (covariance === "spherical") spread.fill(mean(spread));
  const factor = isFull
    ? choleskyInPlace(spread, size)
    : spread.map((each) => Math.sqrt(each + VARIANCE_FLOOR));
  const logScale = sum(center.map((_, at) => log(factor[isFull ? at * size + at : at])));
  return { center, factor, logPeak: log(total / x.rows) - logScale - (size / 2) * log(2 * Math.PI) };
}

/** log p(row, cluster): rows × clusters. */
export function logJoints(
  mixture: readonly Gaussian[],
  { rows, columns, values }: DenseMatrix,
): Float64Array {
  const joints = new Float64Array(rows * mixture.length);
  const whitened = new Float64Array(columns);
  mixture.forEach(({ center, factor, logPeak }, cluster) => {
    const isFull = factor.length > columns;
    for (let row = 0; row < rows; row++) {
      let distance = 0;
      for (let i = 0; i < columns; i++) {
        let offset = values[row * columns + i] - center[i];
        if (isFull) for (let j = 0; j < i; j++) offset -= factor[i * columns + j] * whitened[j];
        whitened[i] = offset / factor[isFull ? i * columns + i : i];
        distance += whitened[i] * whitened[i];
      }
      joints[row * mixture.length + cluster] = logPeak - distance / 2;
    }
  });
  return joints;
}

/** Turns log joints into posteriors in place, and returns each row's log density. */
export function toPosteriors(joints: Float64Array, count: number): Float64Array {
  return new Float64Array(joints.length / count).map((_, row) => softmaxInPlace(joints, row * count, count));
}

/** Starts from a first guess at each row's cluster. */
export function fitMixture(
  x: DenseMatrix,
  labels: Int32Array,
  count: number,
  covariance: Covariance,
): Gaussian[] {
  return withArena((arena) => {
    const resident = new ResidentMatrix(arena, x);
    const refit = (responsibilityOf: (row: number, cluster: number) => number): Gaussian[] =>
      Array.from({ length: count }, (_, cluster) => {
        const responsibilities = new Float64Array(x.rows).map((_zero, row) => responsibilityOf(row, cluster));
        return fitGaussian(x, resident, responsibilities, covariance);
      });
    let mixture = refit((row, cluster) => Number(labels[row] === cluster));
    let previous = -Infinity;
    for (let step = 0; step < MAX_STEPS; step++) {
      const posteriors = logJoints(mixture, x);
      const likelihood = mean(toPosteriors(posteriors, count));
      mixture = refit((row, cluster) => posteriors[row * count + cluster]);
      if (Math.abs(likelihood - previous) < TOLERANCE) break;
      previous = likelihood;
    }
    return mixture;
  });
}
