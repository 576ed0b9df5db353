import { type BinnedMatrix, type Binning, binCount, binsOf } from "../../features/bins.ts";

/** A column of a new matrix: an old one as it is, or its bins looked up in a table of `bins` ordered bins. */
export interface Recoding {
  source: number;
  lookup?: { table: Uint8Array; bins: number };
}

export interface Recoded {
  recodings: Recoding[];
  matrix: BinnedMatrix;
}

/** Boosting needs only the number and order of the bins, so these stand for their own numbers. */
function plainBinning(bins: number): Binning {
  const centers = Float64Array.from({ length: bins }, (_, at) => at + 1);
  return { centers, edges: centers.slice(0, -1), categorical: false };
}

function recodedBins({ source, lookup }: Recoding, x: BinnedMatrix): Uint8Array {
  return lookup ? binsOf(x, source).map((bin) => lookup.table[bin]) : binsOf(x, source);
}

/** `columns` is for training rows that are not recoded as new rows are. */
export function recode(
  x: BinnedMatrix,
  recodings: readonly Recoding[],
  columns = recodings.map((each) => recodedBins(each, x)),
): BinnedMatrix {
  const bins = new Uint8Array(x.rows * columns.length);
  columns.forEach((column, at) => {
    bins.set(column, at * x.rows);
  });
  const binnings = recodings.map(({ source, lookup }) =>
    lookup ? plainBinning(lookup.bins) : x.binnings[source],
  );
  return { rows: x.rows, columns: columns.length, bins, binnings };
}

/** Merges neighbouring bins until each ordered column has at most `maxBins`. Undefined if none has more. */
export function coarsen(x: BinnedMatrix, maxBins: number): Recoded | undefined {
  const recodings = x.binnings.map((binning, source): Recoding => {
    const bins = binCount(binning) - 1;
    if (binning.categorical || bins <= maxBins) return { source };
    const table = new Uint8Array(256).map((_, bin) => Math.min(maxBins, Math.ceil((bin * maxBins) / bins)));
    return { source, lookup: { table, bins: maxBins } };
  });
  return recodings.some(({ lookup }) => lookup) ? { recodings, matrix: recode(x, recodings) } : undefined;
}
