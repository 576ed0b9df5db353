// Signs of wrong labels in out-of-fold predictions, and a check of those signs that needs no model.
import { ascendingOrder, indexOfMax, indicesWhere, sequence, take } from "../../../math/arrays.ts";
import { dot, median, sum } from "../../../math/statistics.ts";
import { difference } from "../../../math/vectors.ts";
import type { Predictions } from "../../target.ts";
import type { SampledColumn } from "./sample.ts";

/** Error rates in three bands of equal size, from the most confident predictions to the least. */
export interface ErrorBands {
  rates: [number, number, number];
  /** How many rows were read, and those that are errors in the first band. */
  rows: number;
  suspects: Int32Array;
}

export interface Outliers {
  suspects: Int32Array;
  /** Their share of the squared error. */
  errorShare: number;
  /** The share of them whose target lies beyond every prediction. */
  beyondRange: number;
  /** The share of them that is missed in the commoner direction. */
  oneSided: number;
}

/** The median absolute deviation of a normal variable, in standard deviations. */
const MAD_SIGMAS = 0.6745;
const OUTLIER_SIGMAS = 4;
const ROWS_PER_BAND = 100;
const MAX_PROBABILITIES = 60_000;
const MAX_SUSPECTS = 60;
const NEIGHBORS = 7;

function robustDeviation(values: Float64Array): number {
  const middle = median(values);
  return median(values.map((value) => Math.abs(value - middle))) / MAD_SIGMAS;
}

function thirdsOf(order: Int32Array): Int32Array[] {
  const third = Math.floor(order.length / 3);
  return [0, 1, 2].map((part) => order.subarray(part * third, (part + 1) * third));
}

function bandsOf(
  thirds: Int32Array[],
  rows: number,
  errorsIn: (third: Int32Array) => Int32Array,
): ErrorBands {
  const [first, middle, last] = thirds.map(errorsIn);
  const rate = ({ length }: Int32Array): number => length / Math.floor(rows / 3);
  return { rates: [rate(first), rate(middle), rate(last)], rows, suspects: first };
}

/**
 * By thirds of the rows. Where classes merely overlap, the error rate falls towards 0 as confidence rises; wrong
 * labels keep it up. Undefined if most rows have the same confidence.
 */
export function errorsByConfidence(
  truth: Float64Array,
  { classes, values }: Predictions,
): ErrorBands | undefined {
  const labels = sequence(truth.length).map((row) => indexOfMax(values, row * classes, classes));
  const confidences = truth.map((_, row) => values[row * classes + labels[row]]);
  const parts = thirdsOf(ascendingOrder(confidences).reverse());
  if (!(confidences[parts[0][0]] > confidences[parts[2][0]])) return undefined;
  return bandsOf(parts, truth.length, (rows) => rows.filter((row) => labels[row] !== truth[row]));
}

/**
 * By thirds of the classes that were not predicted, least probable first. Overlap confuses a row with the runner-up,
 * whereas a label that is changed at random lands in any third alike, so the first rate estimates the share of such
 * labels (the anchor-point estimate of a noise rate). For two classes it is `errorsByConfidence`.
 */
export function errorsByProbability(truth: Float64Array, { classes, values }: Predictions): ErrorBands {
  const rows = Math.min(truth.length, Math.ceil(MAX_PROBABILITIES / classes));
  const labels = sequence(rows).map((row) => indexOfMax(values, row * classes, classes));
  const rowOf = (cell: number): number => Math.floor(cell / classes);
  const cells = indicesWhere(rows * classes, (cell) => cell % classes !== labels[rowOf(cell)]);
  const parts = thirdsOf(take(cells, ascendingOrder(take(values, cells))));
  return bandsOf(parts, rows, (part) =>
    part.filter((cell) => cell % classes === truth[rowOf(cell)]).map(rowOf),
  );
}

/** Rows whose error far exceeds that of rows with similar predictions, and also exceeds the target's own spread. */
export function findOutliers(truth: Float64Array, predicted: Float64Array): Outliers {
  const errors = difference(truth, predicted);
  const order = ascendingOrder(predicted);
  const bands = Math.max(1, Math.min(10, Math.floor(truth.length / ROWS_PER_BAND)));
  const ownSpread = robustDeviation(truth);
  const far = Array.from({ length: bands }, (_, at) => {
    const [start, end] = [at, at + 1].map((edge) => Math.floor((edge * order.length) / bands));
    const rows = order.subarray(start, end);
    const local = take(errors, rows);
    const [middle, limit] = [median(local), Math.max(ownSpread, OUTLIER_SIGMAS * robustDeviation(local))];
    // A target that is mostly one value has no usual spread to be far from.
    return ownSpread > 0 ? [...rows.filter((row) => Math.abs(errors[row] - middle) > limit)] : [];
  });
  const suspects = Int32Array.from(far.flat()).sort();
  const missed = take(errors, suspects);
  const [lowest, highest] = [predicted[order[0]], predicted[order[order.length - 1]]];
  const above = missed.filter((error) => error > 0).length;
  return {
    suspects,
    oneSided: Math.max(above, suspects.length - above) / suspects.length || 0,
    errorShare: dot(missed, missed) / dot(errors, errors) || 0,
    beyondRange:
      suspects.filter((row) => truth[row] < lowest || truth[row] > highest).length / suspects.length || 0,
  };
}

/** The nearest other rows by Gower's distance on ranks. */
function neighborsOf(row: number, columns: readonly SampledColumn[], weights: readonly number[]): Int32Array {
  const distances = new Float64Array(columns[0].values.length);
  for (const [at, { ranks, present, isOrdered }] of columns.entries()) {
    for (let other = 0; other < distances.length; other++) {
      const distance = Math.abs(ranks[row] - ranks[other]) / present;
      // A third is the mean gap between two random ranks.
      const unordered = Object.is(ranks[row], ranks[other]) ? 0 : 1 / 3;
      distances[other] += weights[at] * (isOrdered && !Number.isNaN(distance) ? distance : unordered);
    }
  }
  distances[row] = Infinity;
  return ascendingOrder(distances).subarray(0, NEIGHBORS);
}

/**
 * Wilson's editing rule: the share of suspects whose nearest neighbours agree with their target rather than with the
 * prediction. A wrong label disagrees with its neighbours; where they agree, the model is what is wrong.
 */
export function neighborAgreement(
  suspects: Int32Array,
  truth: Float64Array,
  { task, classes, values }: Predictions,
  columns: readonly (SampledColumn & { power: number })[],
): number {
  const weights = columns.map(({ power }) => 0.1 + Math.sqrt(power));
  const agreeing = Array.from(suspects.subarray(0, MAX_SUSPECTS), (row) => {
    const near = take(truth, neighborsOf(row, columns, weights));
    if (task === "regression")
      return Math.abs(median(near) - truth[row]) < Math.abs(median(near) - values[row]);
    const votesFor = (label: number): number => near.filter((each) => each === label).length;
    return votesFor(truth[row]) > votesFor(indexOfMax(values, row * classes, classes));
  });
  return sum(agreeing.map(Number)) / agreeing.length || 0;
}
