import { indexOfMax, take } from "../math/arrays.ts";
import { concatenate } from "../math/vectors.ts";

/** What is learned. Code branches on this, never on the number of classes. The public JSON calls it `problem`. */
export type Task = "binary" | "multiclass" | "regression";

/** The coarser choice that users and models make, called `task` in the configuration and the public JSON. */
export const TASK_KINDS = ["classification", "regression"] as const;
export type TaskKind = (typeof TASK_KINDS)[number];

/** What a model learns from: a value or a class number for each row. Of two classes, 1 is the positive. */
export interface Target {
  /** @internal */
  task: Task;
  values: Float64Array;
  /** How many; 0 for regression. */
  classes: number;
  /** Not negative. Absent means 1 for every row. */
  weights?: Float64Array;
}

/** Row-major: one value per row, or one probability per row and class. */
export interface Predictions {
  /** @internal */
  task: Task;
  classes: number;
  values: Float64Array;
  /** Decision values, one per row and class, from a model that needs calibration. Ranking metrics use these. */
  decisions?: Float64Array;
  /** Binary only: the positive class is predicted above this probability, instead of the likeliest class. */
  threshold?: number;
}

export function labelAt({ classes, values, threshold }: Predictions, row: number): number {
  return threshold === undefined
    ? indexOfMax(values, row * classes, classes)
    : Number(values[row * 2 + 1] > threshold);
}

/** @internal The signed error of a value, or the probability given to the wrong classes. */
export function errorAt({ task, classes, values }: Predictions, row: number, actual: number): number {
  return task === "regression" ? values[row] - actual : 1 - values[row * classes + actual];
}

export function predictedLabels(predictions: Predictions): Float64Array {
  const rows = predictions.values.length / predictions.classes;
  return new Float64Array(rows).map((_, row) => labelAt(predictions, row));
}

/** One class's probability in each row. */
export function classProbabilities({ classes, values }: Predictions, label: number): Float64Array {
  return new Float64Array(values.length / classes).map((_, row) => values[row * classes + label]);
}

export function joinPredictions(parts: readonly Predictions[]): Predictions {
  const decisions = parts.flatMap((part) => (part.decisions ? [part.decisions] : []));
  return {
    task: parts[0].task,
    classes: parts[0].classes,
    values: concatenate(parts.map(({ values }) => values)),
    decisions: decisions.length === parts.length ? concatenate(decisions) : undefined,
  };
}

/** For where only the number of classes is at hand, as in a model file. */
export function taskOf(classes: number): Task {
  if (classes === 0) return "regression";
  return classes === 2 ? "binary" : "multiclass";
}

export function withTask<Counted extends { classes: number }>(counted: Counted): Counted & { task: Task } {
  return { ...counted, task: taskOf(counted.classes) };
}

export function kindOfTask(task: Task): TaskKind {
  return task === "regression" ? "regression" : "classification";
}

/** How many of `Predictions.values` each row has. */
export function predictionWidth(classes: number): number {
  return classes || 1;
}

export const regressionTarget = (values: Float64Array): Target => ({
  task: "regression",
  values,
  classes: 0,
});

/** @internal */
export function takeTarget({ task, values, classes, weights }: Target, rows: Int32Array): Target {
  return { task, values: take(values, rows), classes, weights: weights && take(weights, rows) };
}

/** @internal */
export function takePredictions(
  { task, classes, values, decisions, threshold }: Predictions,
  rows: Int32Array,
): Predictions {
  return {
    task,
    classes,
    values: take(values, rows, predictionWidth(classes)),
    decisions: decisions && take(decisions, rows, classes),
    threshold,
  };
}

export function weightsOf(target: Target): Float64Array {
  return target.weights ?? new Float64Array(target.values.length).fill(1);
}

/** 1 for the rows of one class, 0 for the others. */
export function indicator(labels: Float64Array, label: number): Float64Array {
  return labels.map((each) => Number(each === label));
}

/** Both classes' probabilities, from those of the positive class. */
export function bothClasses(positive: ArrayLike<number>): Float64Array {
  const both = new Float64Array(positive.length * 2);
  for (let row = 0; row < positive.length; row++) {
    both[row * 2] = 1 - positive[row];
    both[row * 2 + 1] = positive[row];
  }
  return both;
}

/** Scales each row to sum to 1, in place. A row of zeros becomes uniform. */
export function normalizeRows(values: Float64Array, width: number): Float64Array {
  for (let start = 0; start < values.length; start += width) {
    let total = 0;
    for (let k = 0; k < width; k++) total += values[start + k];
    for (let k = 0; k < width; k++) values[start + k] = total > 0 ? values[start + k] / total : 1 / width;
  }
  return values;
}
