// What a model's out-of-fold errors show: a pattern or a class that it missed.
import { ascendingOrder, tally } from "../../../math/arrays.ts";
import { log } from "../../../math/elementary.ts";
import { dot, mean, variance } from "../../../math/statistics.ts";
import { difference } from "../../../math/vectors.ts";
import { classProbabilities, indicator, labelAt, type Predictions, regressionTarget } from "../../target.ts";
import { explainedShare } from "./power.ts";
import type { SampledColumn } from "./sample.ts";

export interface ResidualPattern {
  columns: string[];
  /** Of the residuals' variance. */
  share: number;
  /** Of the target's: about what a model would gain from the pattern. */
  gain: number;
}

const MAX_CLASSES = 3;
const MAX_PAIRED_COLUMNS = 16;
const GRID = 3;

/** Adjusted R² of the means of a small grid over two columns. */
function explainedByGrid(a: Int32Array, b: Int32Array, residuals: Float64Array, spread: number): number {
  const cells = a.map((third, row) => third * GRID + b[row]);
  const [counts, totals] = [tally(cells, GRID * GRID), tally(cells, GRID * GRID, residuals)];
  const between = totals.reduce((total, each, cell) => total + ((each * each) / counts[cell] || 0), 0);
  return between / (a.length * spread) - (GRID * GRID - 1) / a.length;
}

/** The column or pair that best predicts the residuals, if significantly. `columns` come strongest first. */
export function findResidualPattern(
  columns: readonly SampledColumn[],
  truth: Float64Array,
  predictions: Predictions,
): ResidualPattern | undefined {
  const { task, classes, values } = predictions;
  const rows = truth.length;
  const largest = ascendingOrder(tally(truth, classes)).slice(task === "binary" ? -1 : -MAX_CLASSES);
  const oneVersusRest = (label: number) => [indicator(truth, label), classProbabilities(predictions, label)];
  const outcomes = task === "regression" ? [[truth, values]] : Array.from(largest, oneVersusRest);
  const paired = columns.slice(0, MAX_PAIRED_COLUMNS);
  const thirds = paired.map(({ ranks, present }) =>
    Int32Array.from(ranks, (rank) => (Number.isNaN(rank) ? 1 : Math.floor((GRID * rank) / present))),
  );
  let best: ResidualPattern | undefined;
  for (const [actual, predicted] of outcomes) {
    const errors = difference(actual, predicted);
    const center = mean(errors);
    // A few huge errors would make a pattern of whichever bin they fell in.
    const limit = 3 * Math.sqrt(variance(errors));
    const residuals = errors.map((error) => Math.max(-limit, Math.min(limit, error - center)));
    const spread = dot(residuals, residuals) / rows;
    const consider = (names: string[], share: number): void => {
      const gain = (share * spread) / variance(actual);
      const isSignificant = share * rows >= 25 + 3 * log(columns.length);
      // A pair must add to what one column shows.
      if (isSignificant && Number.isFinite(gain) && gain > (best?.gain ?? 0) * (names.length > 1 ? 1.2 : 1))
        best = { columns: names, share, gain };
    };
    for (const column of columns)
      consider([column.name], explainedShare(column, regressionTarget(residuals)));
    for (let i = 0; i < paired.length; i++)
      for (let j = 0; j < i; j++)
        consider([paired[j].name, paired[i].name], explainedByGrid(thirds[i], thirds[j], residuals, spread));
  }
  return best;
}

/** Over all the folds. NaN for a class with no row. */
export function recallByClass(
  folds: readonly { truth: Float64Array; predictions: Predictions }[],
): Float64Array {
  const { classes } = folds[0].predictions;
  const [hits, sizes] = [new Float64Array(classes), new Float64Array(classes)];
  for (const { truth, predictions } of folds) {
    for (let row = 0; row < truth.length; row++) {
      sizes[truth[row]]++;
      hits[truth[row]] += Number(labelAt(predictions, row) === truth[row]);
    }
  }
  return hits.map((count, label) => count / sizes[label]);
}
