import { symmetricEigen } from "../../../../math/principal-axes.ts";
import { dot } from "../../../../math/statistics.ts";
import { ones } from "../../../../math/vectors.ts";
import type { DataShape } from "../../model.ts";
import type { DesignMatrix } from "./design-matrix.ts";
import { centeredRowProducts, equationsCost } from "./normal-equations.ts";

/** A principal component of the centred rows, each times the root of its weight. */
interface PrincipalComponent {
  /** The squared singular value. A ridge keeps the share value / (value + alpha) of the component. */
  value: number;
  /** A unit vector with an entry for each row. */
  vector: Float64Array;
}

/** Smaller shares of the largest eigenvalue are rounding. */
const MIN_SHARE = 1e-13;

function significant(matrix: Float64Array, size: number): PrincipalComponent[] {
  return symmetricEigen(matrix, size).filter(({ value }, _, [largest]) => value > MIN_SHARE * largest.value);
}

/** With these, a ridge fit can be judged at any alpha without being solved. */
export function principalComponents(design: DesignMatrix, rowWeights: Float64Array): PrincipalComponent[] {
  const { x, rows, columns } = design;
  if (design.isWide) return significant(centeredRowProducts(design, rowWeights, ones(columns)), rows);
  const center = design.centerUnder(rowWeights);
  return significant(x.gram(center, rowWeights), columns).map(({ value, vector: axis }) => {
    const vector = x.dotRows(axis);
    const offset = dot(axis, center);
    for (let row = 0; row < rows; row++)
      vector[row] = (vector[row] - offset) * Math.sqrt(rowWeights[row] / value);
    return { value, vector };
  });
}

export function spectrumCost(shape: DataShape): number {
  const size = Math.min(shape.rows, shape.columns);
  return 5 * equationsCost(shape) + 15 * size * size * size;
}
