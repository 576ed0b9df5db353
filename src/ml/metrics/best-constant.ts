// The constant prediction that a metric scores best, found by search so that it holds for any formula.
import { ascendingOrder, sortedPresent, tally } from "../../math/arrays.ts";
import { mean, median, quantile } from "../../math/statistics.ts";
import { normalizeRows, type Predictions, predictionWidth, type Target, taskOf } from "../target.ts";
import { type Metric, merit } from "./metric.ts";

/** Bounds the rows times the classes that each candidate is scored on, so that a search takes milliseconds. */
const MAX_VALUES = 20_000;
const MAX_ROWS = 4000;
const MAX_CANDIDATE_CLASSES = 20;
const GRID_STEPS = 20;
/** Each refinement narrows the bracket about tenfold. */
const REFINEMENTS = 2;

/** The target's values in order, thinned evenly if there are many. Both extremes stay. */
export function quantileSample({ values, classes }: Target): Float64Array {
  const sorted = sortedPresent(values);
  const size = Math.min(MAX_ROWS, Math.max(5 * classes, Math.floor(MAX_VALUES / predictionWidth(classes))));
  if (sorted.length <= size) return sorted;
  return new Float64Array(size).map((_, at) => sorted[Math.round((at * (sorted.length - 1)) / (size - 1))]);
}

/** The class shares, or the mean. */
export function priorOf({ values, task, classes, weights }: Target): Float64Array {
  return task !== "regression"
    ? normalizeRows(tally(values, classes, weights), classes)
    : Float64Array.of(mean(values, weights));
}

export function constantPredictions(constant: Float64Array, classes: number, rows: number): Predictions {
  return {
    task: taskOf(classes),
    classes,
    values: new Float64Array(rows * constant.length).map((_, at) => constant[at % constant.length]),
  };
}

/** The score signed so that greater is better; -Infinity where it is undefined. */
export function meritOn(metric: Metric, truth: Float64Array, predictions: Predictions): number {
  const score = metric.score({ truth, predictions, features: 0 });
  return Number.isFinite(score) ? merit(metric, score) : -Infinity;
}

const evenlySpaced = (low: number, high: number): number[] =>
  Array.from({ length: GRID_STEPS + 1 }, (_, at) => low + ((high - low) * at) / GRID_STEPS);

/** Argmax in which a lead within rounding error is a tie that the earlier candidate wins. List simple ones first. */
function firstBest<Candidate>(
  candidates: readonly Candidate[],
  meritOf: (each: Candidate) => number,
): Candidate {
  let [best, highest] = [candidates[0], meritOf(candidates[0])];
  for (const candidate of candidates.slice(1)) {
    const value = meritOf(candidate);
    if (value - 1e-9 * Math.abs(value) > highest + 1e-12) [best, highest] = [candidate, value];
  }
  return best;
}

/** A grid search, refined between the neighbours of the best point. It assumes no smoothness. */
function searchLine(preferred: number[], start: number[], meritOf: (point: number) => number): number {
  let [best, grid] = [preferred[0], [...new Set(start)]];
  for (let round = 0; round <= REFINEMENTS; round++) {
    const found = firstBest([...preferred, best, ...grid], meritOf);
    grid = evenlySpaced(
      grid.findLast((point) => point < found) ?? found,
      grid.find((point) => point > found) ?? found,
    );
    best = found;
  }
  return best;
}

/** A value, or one probability per class. */
export function bestConstant(metric: Metric, target: Target, sample?: Float64Array): Float64Array {
  if (metric.priorIsOptimal) return priorOf(target);
  const { task, classes } = target;
  const truth = sample ?? quantileSample(target);
  const meritOf = (constant: Float64Array): number =>
    meritOn(metric, truth, constantPredictions(constant, classes, truth.length));
  if (task === "regression") {
    const [average, middle] = [mean(truth), median(truth)];
    const quantiles = evenlySpaced(0, 1).map((share) => quantile(truth, share));
    const found = searchLine([average, middle, 0], quantiles, (value) => meritOf(Float64Array.of(value)));
    if (found === average) return priorOf(target);
    return Float64Array.of(found === middle ? median(target.values) : found);
  }
  const prior = priorOf(target);
  if (task === "binary") {
    const both = (probability: number): Float64Array => Float64Array.of(1 - probability, probability);
    const found = searchLine([prior[1], 1, 0], evenlySpaced(0, 1), (probability) =>
      meritOf(both(probability)),
    );
    return found === prior[1] ? prior : both(found);
  }
  const oneHots = [...ascendingOrder(prior).reverse().subarray(0, MAX_CANDIDATE_CLASSES)].map((label) =>
    prior.map((_, at) => Number(at === label)),
  );
  return firstBest([prior, ...oneHots, prior.map(() => 1 / classes)], meritOf);
}
