import { countBelow, sortedPresent, tally } from "../../math/arrays.ts";
import { countDistinct, mean, quantile, skewness, standardDeviation } from "../../math/statistics.ts";
import type { LabelColumn } from "../table.ts";

export interface NumberSummary {
  min: number;
  lowerQuartile: number;
  median: number;
  upperQuartile: number;
  max: number;
  mean: number;
  deviation: number;
  skew: number;
  /** The number of values outside Tukey's fences, 1.5 interquartile ranges beyond the quartiles. */
  outliers: number;
  /** Bins of equal width. Each includes its lower edge, and the last its upper edge too. */
  histogram: { edges: number[]; counts: number[] };
}

export interface ValueCount {
  value: string;
  count: number;
}

const MAX_BINS = 24;

function histogramOf(sorted: Float64Array): NumberSummary["histogram"] {
  const [min, max] = [sorted[0], sorted[sorted.length - 1]];
  let bins = Math.min(MAX_BINS, Math.ceil(Math.sqrt(sorted.length)) + 1);
  let [start, width] = [min, (max - min) / bins];
  if (countDistinct(sorted) === 1 || sorted.every(Number.isSafeInteger)) {
    // Integers get bins of integer width, or some bins would cover more of them than others.
    width = Math.ceil((max - min + 1) / MAX_BINS);
    bins = Math.ceil((max - min + 1) / width);
    start = min - 0.5;
  }
  const edges = Array.from({ length: bins + 1 }, (_, bin) => start + bin * width);
  const below = edges.map((edge, bin) => (bin === bins ? sorted.length : bin && countBelow(sorted, edge)));
  return { edges, counts: below.slice(1).map((count, bin) => count - below[bin]) };
}

export const summarizeNumbers = (values: Float64Array): NumberSummary | undefined =>
  summarizeSorted(sortedPresent(values));

export function summarizeSorted(sorted: Float64Array): NumberSummary | undefined {
  if (sorted.length === 0) return undefined;
  const [min, lowerQuartile, median, upperQuartile, max] = [0, 0.25, 0.5, 0.75, 1].map((share) =>
    quantile(sorted, share),
  );
  const fence = 1.5 * (upperQuartile - lowerQuartile);
  return {
    min,
    lowerQuartile,
    median,
    upperQuartile,
    max,
    mean: mean(sorted),
    deviation: standardDeviation(sorted),
    skew: skewness(sorted),
    outliers: sorted.filter((value) => value < lowerQuartile - fence || value > upperQuartile + fence).length,
    histogram: histogramOf(sorted),
  };
}

export function mostFrequentCodes(
  { codes, labels }: LabelColumn,
  limit: number,
): { top: number[]; counts: Float64Array } {
  const counts = tally(codes, labels.length);
  return { top: [...labels.keys()].sort((a, b) => counts[b] - counts[a]).slice(0, limit), counts };
}

export function topValues(column: LabelColumn, limit: number): ValueCount[] {
  const { top, counts } = mostFrequentCodes(column, limit);
  return top.map((code) => ({ value: column.labels[code], count: counts[code] }));
}
