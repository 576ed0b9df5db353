import { sequence, sortedPresent, take } from "../../math/arrays.ts";
import { withArena } from "../../math/kernels/arena.ts";
import { kernels } from "../../math/kernels/module.ts";
import { Random } from "../../math/random.ts";
import { countDistinct } from "../../math/statistics.ts";
import type { Feature } from "./feature.ts";

/** How one feature is cut. Bin 0 is for missing values; bin b holds the values up to `edges[b - 1]`. */
export interface Binning {
  edges: Float64Array;
  /** The value that each bin from 1 on stands for. */
  centers: Float64Array;
  /** Categories are numbered by their mean target, so a model may also treat them as ordered. */
  categorical: boolean;
}

export interface BinnedMatrix {
  rows: number;
  columns: number;
  /** Column-major, one byte per cell. */
  bins: Uint8Array;
  binnings: readonly Binning[];
}

const MAX_BINS = 255;
/** Edges come from a sample of this many rows: over a hundred a bin. */
const SAMPLE_ROWS = 32_768;

/** Equal-frequency bins. A value that fills more than its share gets one bin, and the rest share the others. */
function quantileBins(sorted: Float64Array): Pick<Binning, "edges" | "centers"> {
  const edges: number[] = [];
  const centers: number[] = [];
  let distinctLeft = countDistinct(sorted);
  let start = 0;
  for (let end = 0; end < sorted.length; ) {
    const value = sorted[end];
    while (end < sorted.length && sorted[end] === value) end++;
    distinctLeft--;
    const binsLeft = MAX_BINS - centers.length;
    const share = (sorted.length - start) / binsLeft;
    const nextIsHeavy = binsLeft > 2 && sorted[end] === sorted[Math.ceil(end + share)];
    if (distinctLeft >= binsLeft && end - start < share && !nextIsHeavy) continue;
    centers.push(sorted[(start + end - 1) >> 1]);
    if (end < sorted.length) {
      const middle = value / 2 + sorted[end] / 2;
      edges.push(middle < sorted[end] ? middle : value);
    }
    start = end;
  }
  return { edges: Float64Array.from(edges), centers: Float64Array.from(centers) };
}

/** Returns a function that bins features of this many rows, all from the same sample. */
export function binFitter(rows: number, seed: number): (feature: Feature) => Binning {
  const sample = new Random(seed).sample(sequence(rows), SAMPLE_ROWS);
  return ({ role, values }) => {
    // Every category needs a bin of its own, however rare.
    const sampled =
      (role === "number" || role === "component") && rows > SAMPLE_ROWS ? take(values, sample) : values;
    return { ...quantileBins(sortedPresent(sampled)), categorical: role === "category" };
  };
}

export function applyBins(
  binnings: readonly Binning[],
  features: readonly Feature[],
  rows: number,
): BinnedMatrix {
  const bins = new Uint8Array(rows * features.length);
  withArena((arena) => {
    const values = arena.reserve(rows * 8);
    const edges = arena.reserve(MAX_BINS * 8);
    const out = arena.reserve(rows);
    features.forEach((feature, column) => {
      arena.f64(values, rows).set(feature.values);
      arena.f64(edges, MAX_BINS).fill(Infinity).set(binnings[column].edges);
      kernels.binValues(values, rows, edges, out);
      bins.set(arena.u8(out, rows), column * rows);
    });
  });
  return { rows, columns: features.length, bins, binnings };
}

export function joinBinnedColumns(parts: readonly BinnedMatrix[], rows: number): BinnedMatrix {
  const binnings = parts.flatMap((part) => part.binnings);
  const bins = new Uint8Array(rows * binnings.length);
  let filled = 0;
  for (const part of parts) {
    bins.set(part.bins, filled);
    filled += part.bins.length;
  }
  return { rows, columns: binnings.length, bins, binnings };
}

export function takeBinnedRows(matrix: BinnedMatrix, rows: Int32Array): BinnedMatrix {
  const bins = new Uint8Array(rows.length * matrix.columns);
  for (let column = 0; column < matrix.columns; column++) {
    bins.set(take(binsOf(matrix, column), rows), column * rows.length);
  }
  return { ...matrix, rows: rows.length, bins };
}

export function binsOf({ bins, rows }: BinnedMatrix, column: number): Uint8Array {
  return bins.subarray(column * rows, (column + 1) * rows);
}

/** The number of bins a column may use, that of missing values included. */
export function binCount({ edges }: Binning): number {
  return edges.length + 2;
}
