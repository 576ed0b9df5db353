import { indicesWhere, tally } from "../../../math/arrays.ts";
import type { DenseMatrix } from "../../../math/matrix.ts";
import { type Target, weightsOf } from "../../target.ts";

/** Each class's mean and variance of every column, one class after another. */
export function classMoments(
  { rows, columns, values }: DenseMatrix,
  target: Target,
): { sizes: Float64Array; means: Float64Array; variances: Float64Array } {
  const weights = weightsOf(target);
  const sizes = tally(target.values, target.classes, weights);
  const averaged = (term: (value: number, slot: number) => number): Float64Array => {
    const sums = new Float64Array(target.classes * columns);
    for (let row = 0; row < rows; row++) {
      const first = target.values[row] * columns;
      for (let column = 0; column < columns; column++) {
        sums[first + column] += weights[row] * term(values[row * columns + column], first + column);
      }
    }
    return sums.map((total, slot) => total / sizes[Math.floor(slot / columns)]);
  };
  const means = averaged((value) => value);
  return {
    sizes,
    means,
    variances: averaged((value, slot) => (value - means[slot]) * (value - means[slot])),
  };
}

/** The moments of all the rows together. */
export const overallMoments = (x: DenseMatrix): ReturnType<typeof classMoments> =>
  classMoments(x, { values: new Float64Array(x.rows), classes: 1 });

export const rowsByClass = ({ values, classes }: Target): Int32Array[] =>
  Array.from({ length: classes }, (_, label) => indicesWhere(values.length, (row) => values[row] === label));
