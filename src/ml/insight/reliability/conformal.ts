// Normalised cross-conformal intervals: a new row's error is assumed exchangeable with the out-of-fold errors. The
// constants are rules of thumb; docs/benchmarks.md gives the coverage that results.
import { ascendingOrder, countBelow, indicesWhere, take } from "../../../math/arrays.ts";
import { log } from "../../../math/elementary.ts";
import { mean, standardDeviation } from "../../../math/statistics.ts";

/** The mean absolute error by prediction: piecewise linear between these points, and constant beyond them. */
interface Scale {
  predictions: number[];
  sizes: number[];
}

/** What a regression model's out-of-fold errors were like, as plain data. */
export interface ConformalResiduals {
  /** Ascending. Of m, the jth bounds a new error, in units of the scale, with probability j / (m + 1). */
  quantiles: Float64Array;
  /** Absent where one width suits every prediction. */
  scale?: Scale;
  /** Whether training had no negative target. */
  neverNegative: boolean;
}

export interface Interval {
  low: number;
  high: number;
}

const MAX_QUANTILES = 999;
const ROWS_PER_BAND = 40;
const MAX_BANDS = 10;
const SCALE_FOLDS = 5;
/** No band's errors are taken to be smaller than this share of the mean error. */
const MIN_SIZE = 0.05;
/** How many standard errors the likelihood must gain for the width to vary with the prediction. */
const MIN_STANDARD_ERRORS = 1.5;

function sizeAt({ predictions, sizes }: Scale, prediction: number): number {
  const above = countBelow(predictions, prediction);
  if (above === 0) return sizes[0];
  if (above === sizes.length) return sizes[above - 1];
  const along = (prediction - predictions[above - 1]) / (predictions[above] - predictions[above - 1]);
  return sizes[above - 1] + along * (sizes[above] - sizes[above - 1]);
}

/** The mean error in bands of the predictions, which come ascending. Equal predictions share a band. */
function fitScale(predictions: Float64Array, errors: Float64Array): Scale {
  const rows = errors.length;
  const bandRows = Math.max(ROWS_PER_BAND, Math.floor(rows / MAX_BANDS));
  const minSize = MIN_SIZE * mean(errors);
  const [centers, sizes]: number[][] = [[], []];
  for (let start = 0, end = 0; start < rows; start = end) {
    end = start + bandRows;
    while (end < rows && predictions[end] === predictions[end - 1]) end++;
    if (rows - end < bandRows / 2) end = rows;
    centers.push(mean(predictions.subarray(start, end)));
    sizes.push(Math.max(minSize, mean(errors.subarray(start, end))));
  }
  if (sizes.length < 2) return { predictions: centers, sizes };
  // An error that grows towards either end is extrapolated to the most extreme prediction.
  const extrapolated = (to: number, end: number, inner: number): number =>
    sizes[end] +
    Math.max(0, ((sizes[end] - sizes[inner]) * (to - centers[end])) / (centers[end] - centers[inner]));
  const [lowest, highest, last] = [predictions[0], predictions[rows - 1], sizes.length - 1];
  return {
    predictions: [lowest, ...centers, highest],
    sizes: [extrapolated(lowest, 0, 1), ...sizes, extrapolated(highest, last, last - 1)],
  };
}

/** Each error's usual size, by a scale that did not learn from that row. */
function heldOutSizes(predictions: Float64Array, errors: Float64Array, rows: Int32Array): Float64Array {
  const scales = Array.from({ length: SCALE_FOLDS }, (_, fold) => {
    const others = indicesWhere(rows.length, (at) => rows[at] % SCALE_FOLDS !== fold);
    return fitScale(take(predictions, others), take(errors, others));
  });
  return predictions.map((prediction, at) => sizeAt(scales[rows[at] % SCALE_FOLDS], prediction));
}

/** Whether these scales give the errors a significantly higher Laplace likelihood than a constant scale does. */
function explainsErrors(sizes: Float64Array, errors: Float64Array, distinctRows: number): boolean {
  const usual = mean(errors);
  const gains = errors.map((error, at) => log(usual / sizes[at]) + error / usual - error / sizes[at]);
  return mean(gains) > (MIN_STANDARD_ERRORS * standardDeviation(gains)) / Math.sqrt(distinctRows);
}

/** From out-of-fold predictions. `rows` numbers each one's row, as repeated validation tests a row again. */
export function fitResiduals(
  predicted: Float64Array,
  truth: Float64Array,
  rows: Int32Array,
): ConformalResiduals {
  const order = ascendingOrder(predicted);
  const predictions = take(predicted, order);
  const errors = take(truth, order).map((value, at) => Math.abs(value - predictions[at]));
  const distinctRows = new Set(rows).size;
  const sizes = distinctRows >= 2 * ROWS_PER_BAND && heldOutSizes(predictions, errors, take(rows, order));
  const adapts = sizes && explainsErrors(sizes, errors, distinctRows);
  const scores = errors.map((error, at) => (adapts ? error / sizes[at] : error)).sort();
  const count = Math.min(distinctRows, MAX_QUANTILES);
  return {
    quantiles: new Float64Array(count).map(
      (_, at) => scores[Math.ceil(((scores.length + 1) * (at + 1)) / (count + 1)) - 1],
    ),
    scale: adapts ? fitScale(predictions, errors) : undefined,
    neverNegative: truth.every((value) => value >= 0),
  };
}

/** Holds the truth for about `level` of new rows that are like the training rows. Undefined if too few errors were seen. */
export function intervalAround(
  { quantiles, scale, neverNegative }: ConformalResiduals,
  prediction: number,
  level: number,
): Interval | undefined {
  // Rounding can lift a whole rank just above itself.
  const rank = Math.max(1, Math.ceil((quantiles.length + 1) * level - 1e-9));
  if (rank > quantiles.length) return undefined;
  const halfWidth = quantiles[rank - 1] * (scale ? sizeAt(scale, prediction) : 1);
  const floor = neverNegative ? Math.min(0, prediction) : -Infinity;
  return { low: Math.max(floor, prediction - halfWidth), high: prediction + halfWidth };
}
