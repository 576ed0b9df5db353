import { sortedPresent } from "../../../math/arrays.ts";
import type { DenseMatrix } from "../../../math/matrix.ts";
import { quantile, standardDeviation } from "../../../math/statistics.ts";

/** For each column, its median and the inverse of its spread. */
export interface RobustScaling {
  centers: Float64Array;
  factors: Float64Array;
}

/** Scaled values approach this size, and never reach it. */
const LIMIT = 3;

/** Scales by the interquartile range, or if that is zero by the lesser of the range and three standard deviations. */
export function fitRobustScaling({ rows, columns, values }: DenseMatrix): RobustScaling {
  const centers = new Float64Array(columns);
  const cells = new Float64Array(rows);
  const factors = centers.map((_, column) => {
    for (let row = 0; row < rows; row++) cells[row] = values[row * columns + column];
    const sorted = sortedPresent(cells);
    centers[column] = quantile(sorted, 0.5);
    const range = sorted[rows - 1] - sorted[0];
    const spread =
      quantile(sorted, 0.75) - quantile(sorted, 0.25) || Math.min(range, 3 * standardDeviation(cells));
    return spread > 0 ? 1 / spread : 0;
  });
  return { centers, factors };
}

/** Scales, then clips smoothly so that no outlier can swamp a layer (Holzmüller and others, 2024). */
export function scaleAndClip({ centers, factors }: RobustScaling, x: DenseMatrix): DenseMatrix {
  const values = new Float32Array(x.values.length);
  for (let row = 0, at = 0; row < x.rows; row++) {
    for (let column = 0; column < x.columns; column++, at++) {
      const scaled = (x.values[at] - centers[column]) * factors[column];
      values[at] = scaled / Math.sqrt(1 + (scaled * scaled) / (LIMIT * LIMIT));
    }
  }
  return { ...x, values };
}
