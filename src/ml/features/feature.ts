import type { DenseMatrix } from "../../math/matrix.ts";

/** One model input on its way from a column to a matrix. */
export interface Feature {
  name: string;
  /**
   * A flag is 0 or 1, and is never clipped or scaled. Nor are a text's SVD components, so that together they weigh
   * about as much as one column. A category is a code from 0, which only trees receive.
   */
  role: "number" | "flag" | "component" | "category";
  /** NaN is missing. */
  values: Float64Array | Uint8Array;
}

/** Trees read bins, with missing values and categories as they are. Other models read a scaled matrix. */
export type FeatureView = "dense" | "bins";

/** Keeps sums of squares finite in f32, whatever an unscaled column or a wild new row holds. */
const MAX_MAGNITUDE = 1e15;

export function toMatrix(features: readonly Feature[], rows: number): DenseMatrix {
  const columns = features.length;
  const values = new Float32Array(rows * columns);
  // Cache blocking: a block of rows stays in cache while every feature writes to it.
  for (let first = 0; first < rows; first += 1024) {
    const last = Math.min(first + 1024, rows);
    for (let column = 0; column < columns; column++) {
      const source = features[column].values;
      for (let row = first; row < last; row++) {
        values[row * columns + column] = Math.max(-MAX_MAGNITUDE, Math.min(source[row], MAX_MAGNITUDE)) || 0;
      }
    }
  }
  return { rows, columns, values };
}

export function mapValues(feature: Feature, change: (value: number) => number): Feature {
  const source = feature.values;
  const values = new Float64Array(source.length);
  for (let row = 0; row < source.length; row++) values[row] = change(source[row]);
  return { ...feature, values };
}
