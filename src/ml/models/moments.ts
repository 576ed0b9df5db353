import { indicesWhere, tally } from "../../math/arrays.ts";
import type { DenseMatrix } from "../../math/matrix.ts";
import { type Target, weightsOf, withTask } from "../target.ts";

/** Each class's mean and variance of every column, one class after another. */
export function classMoments(
  { rows, columns, values }: DenseMatrix,
  target: Target,
): { sizes: Float64Array; means: Float64Array; variances: Float64Array } {
  const weights = weightsOf(target);
  const sizes = tally(target.values, target.classes, weights);
  const perRow = (total: number, slot: number): number => total / sizes[Math.floor(slot / columns)];
  const sums = new Float64Array(target.classes * columns);
  for (let row = 0, at = 0; row < rows; row++) {
    const first = (target.values[row] | 0) * columns;
    for (let slot = first; slot < first + columns; slot++) sums[slot] += weights[row] * values[at++];
  }
  const means = sums.map(perRow);
  sums.fill(0);
  for (let row = 0, at = 0; row < rows; row++) {
    const first = (target.values[row] | 0) * columns;
    for (let slot = first; slot < first + columns; slot++) {
      const diff = values[at++] - means[slot];
      sums[slot] += weights[row] * (diff * diff);
    }
  }
  return { sizes, means, variances: sums.map(perRow) };
}

/** The moments of all the rows together. */
export const overallMoments = (x: DenseMatrix): ReturnType<typeof classMoments> =>
  classMoments(x, withTask({ values: new Float64Array(x.rows), classes: 1 }));

export const rowsByClass = ({ values, classes }: Target): Int32Array[] =>
  Array.from({ length: classes }, (_, label) => indicesWhere(values.length, (row) => values[row] === label));
