import { sequence, sortedPresent, take, tally } from "../../math/arrays.ts";
import { clamp } from "../../math/elementary.ts";
import { Random } from "../../math/random.ts";
import { mean, quantile } from "../../math/statistics.ts";
import { difference } from "../../math/vectors.ts";

/** A residual is the actual value less the predicted one. */
export interface ResidualSummary {
  /** Of a sample of the rows, small enough to draw. */
  actual: number[];
  predicted: number[];
  /** The rest is of all rows. */
  mean: number;
  /** Nine in ten residuals lie between these. */
  low: number;
  high: number;
  /** Bars of equal width from `start`. The outer two also hold whatever lies beyond. */
  histogram: { start: number; width: number; counts: number[] };
}

const MAX_POINTS = 2000;
const MAX_BARS = 40;
/** The share at each end that may not stretch the histogram. */
const TAIL = 0.002;

export function summariseResiduals(
  truth: Float64Array,
  predicted: Float64Array,
  seed: number,
): ResidualSummary {
  const drawn = new Random(seed).sample(sequence(truth.length), MAX_POINTS);
  const sorted = sortedPresent(difference(truth, predicted));
  const [start, end] = [quantile(sorted, TAIL), quantile(sorted, 1 - TAIL)];
  const bars = end > start ? Math.min(MAX_BARS, Math.ceil(Math.sqrt(sorted.length))) : 1;
  const width = (end - start) / bars || 1;
  const places = sorted.map((residual) => clamp(Math.floor((residual - start) / width), 0, bars - 1));
  return {
    actual: [...take(truth, drawn)],
    predicted: [...take(predicted, drawn)],
    mean: mean(sorted),
    low: quantile(sorted, 0.05),
    high: quantile(sorted, 0.95),
    histogram: { start, width, counts: [...tally(places, bars)] },
  };
}
