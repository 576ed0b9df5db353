import { dot } from "../../../../math/statistics.ts";
import { addScaled, splitEvenly } from "../../../../math/vectors.ts";
import type { DesignMatrix } from "./design-matrix.ts";

/** The matrix times a vector that starts at zero and changes one coordinate at a time. */
export interface IncrementalProduct {
  product(at: number): number;
  move(at: number, change: number): void;
}

/** A positive semi-definite matrix, which need not be stored. */
export interface GramOperator {
  /** Zero for a coordinate that must stay as it is. */
  diagonal: Float64Array;
  entry(a: number, b: number): number;
  times(vector: Float64Array): Float64Array;
  track(): IncrementalProduct;
}

type GramProducts = Omit<GramOperator, "diagonal">;

function combination(lines: readonly Float64Array[], amounts: Float64Array): Float64Array {
  const total = new Float64Array(lines[0].length);
  for (let at = 0; at < lines.length; at++) if (amounts[at] !== 0) addScaled(total, lines[at], amounts[at]);
  return total;
}

function fromGram(
  { x, columns }: DesignMatrix,
  rowWeights: Float64Array,
  center: Float64Array,
): GramProducts {
  const gram = splitEvenly(x.gram(center, rowWeights), columns);
  return {
    entry: (a, b) => gram[a][b],
    times: (vector) => combination(gram, vector),
    track() {
      const products = new Float64Array(columns);
      return { product: (at) => products[at], move: (at, change) => addScaled(products, gram[at], change) };
    },
  };
}

/** For wide tables, whose Gram matrix would be larger than they are. */
function fromColumns(design: DesignMatrix, rowWeights: Float64Array, center: Float64Array): GramProducts {
  const { rows, columns } = design;
  const roots = rowWeights.map(Math.sqrt);
  const lines = splitEvenly(new Float64Array(design.transposed.values), columns);
  lines.forEach((line, column) => {
    for (let row = 0; row < rows; row++) line[row] = (line[row] - center[column]) * roots[row];
  });
  return {
    entry: (a, b) => dot(lines[a], lines[b]),
    times: (vector) =>
      design.combineCentered(
        center,
        combination(lines, vector).map((value, row) => value * roots[row]),
      ),
    track() {
      const fitted = new Float64Array(rows);
      return {
        product: (at) => dot(lines[at], fitted),
        move: (at, change) => addScaled(fitted, lines[at], change),
      };
    },
  };
}

/** The weighted Gram matrix of the centred columns. */
export function gramOperator(
  design: DesignMatrix,
  rowWeights: Float64Array,
  center: Float64Array,
): GramOperator {
  const products = (design.isWide ? fromColumns : fromGram)(design, rowWeights, center);
  return {
    ...products,
    diagonal: design.variances.map((variance, at) => (variance > 0 ? products.entry(at, at) : 0)),
  };
}
