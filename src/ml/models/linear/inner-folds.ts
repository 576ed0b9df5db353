// Inner cross-validation, for the models that choose their own hyperparameters.
import { indexOfMax, sequence } from "../../../math/arrays.ts";
import { pow } from "../../../math/elementary.ts";
import { type DenseMatrix, takeRows } from "../../../math/matrix.ts";
import { deriveSeed } from "../../../math/random.ts";
import { addScaled } from "../../../math/vectors.ts";
import { type Target, takeTarget } from "../../target.ts";
import type { FitContext } from "../model.ts";
import { type LinearWeights, predictLinear } from "./weights.ts";

export interface Dataset {
  x: DenseMatrix;
  target: Target;
}

/** A linear model that has chosen some of its own settings. */
export interface TunedWeights extends LinearWeights {
  chosen: Record<string, number>;
}

export const chosenSettings = ({ chosen }: TunedWeights): Record<string, number> => chosen;

export const foldCount = (cv: number | null): number => cv ?? 5;

/** Evaluates on each inner fold. Where groups or times allow no split, it evaluates once on the training rows. */
export function mapFolds<Result>(
  { x, target }: Dataset,
  cv: number | null,
  { splitter, seed }: FitContext,
  evaluate: (train: Dataset, test: Dataset) => Result,
): Result[] {
  const folds = splitter.folds(Math.min(foldCount(cv), x.rows), deriveSeed(seed, "inner folds"));
  const part = (rows: Int32Array): Dataset => ({ x: takeRows(x, rows), target: takeTarget(target, rows) });
  const splits = folds.length > 0 ? folds : [{ train: sequence(x.rows), test: sequence(x.rows) }];
  return splits.map(({ train, test }) => evaluate(part(train), part(test)));
}

/** The first candidate with the least loss over the folds, of those that every fold tried. */
export function bestCandidate(lossesByFold: readonly Float64Array[]): number {
  const negatedLosses = new Float64Array(Math.min(...lossesByFold.map(({ length }) => length)));
  for (const losses of lossesByFold) addScaled(negatedLosses, losses, -1);
  return indexOfMax(negatedLosses);
}

/** Prediction minus target, for each row and output. */
export function errorsOf(candidates: LinearWeights, { x, target }: Dataset): Float64Array {
  const count = candidates.intercepts.length;
  const errors = predictLinear(candidates, x);
  for (let row = 0; row < x.rows; row++) {
    for (let at = row * count; at < (row + 1) * count; at++) errors[at] -= target.values[row];
  }
  return errors;
}

/** One for each output, as each is a candidate fit of the same target. */
export function meanSquaredErrors(candidates: LinearWeights, rows: Dataset): Float64Array {
  const errors = errorsOf(candidates, rows);
  const means = new Float64Array(candidates.intercepts.length);
  for (let start = 0; start < errors.length; start += means.length) {
    for (let k = 0; k < means.length; k++) means[k] += errors[start + k] * errors[start + k];
  }
  return means.map((total) => total / rows.x.rows);
}

/** `count` values from `first` to `first × span`, each the same multiple of the one before. */
export function geometricSteps(first: number, span: number, count: number): number[] {
  return Array.from({ length: count }, (_, at) => first * pow(span, at / Math.max(1, count - 1)));
}

/** From a number of candidates, or the candidates themselves. */
export const candidateCount = (given: number | readonly number[]): number =>
  typeof given === "number" ? given : given.length;
