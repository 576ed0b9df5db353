// A synthetic table with no fault, of a random size and shape, like scikit-learn's `make_classification`.

import { type Cells, quantileBins, toSixDigits } from "../../../data/perturbations.ts";
import { exp } from "../../../math/elementary.ts";
import type { Random } from "../../../math/random.ts";
import { standardizer } from "../../../math/statistics.ts";
import { type Task, taskOf } from "../../../ml/target.ts";

export interface SyntheticSpec {
  rows: number;
  /** The number of numeric columns, of which the first few are informative. */
  width: number;
  task: Task;
  /** 0 for a numeric target. */
  classes: number;
  /** The noise's standard deviation, where the signal's is 1. */
  noise: number;
  /** Each class's share, if they are not to be about equal. */
  shares?: number[];
  /** Replaces the default signal, a weighted sum with a weak interaction. */
  signal?(numbers: number[]): number;
}

export interface SyntheticTable {
  /** Without the target. */
  columns: Record<string, Cells>;
  /** Numbers, or class codes. */
  y: number[];
}

export const uniformBetween = (random: Random, low: number, high: number): number =>
  low + random.uniform() * (high - low);
export const integerBetween = (random: Random, low: number, high: number): number =>
  low + random.below(high - low + 1);

export function drawSyntheticSpec(random: Random, classes: number): SyntheticSpec {
  return {
    rows: integerBetween(random, 400, 1200),
    width: integerBetween(random, 4, 12),
    task: taskOf(classes),
    classes,
    noise: uniformBetween(random, 0.25, 0.9),
  };
}

/** Columns share a latent factor. Some are skewed, integer or partly missing, and one is categorical. */
export function makeSyntheticTable(
  { rows, width, task, classes, noise, shares, signal }: SyntheticSpec,
  random: Random,
): SyntheticTable {
  const loading = signal ? 0 : uniformBetween(random, 0, 0.8);
  const numbers = Array.from({ length: rows }, () => {
    const factor = loading * random.normal();
    return Array.from({ length: width }, () => factor + random.normal());
  });
  const weights = Array.from(
    { length: integerBetween(random, 3, Math.min(6, width)) },
    () => uniformBetween(random, 0.4, 1) * (random.below(3) ? 1 : -1),
  );
  const [interaction, regionEffect] = [
    uniformBetween(random, 0, 0.25),
    signal ? 0 : uniformBetween(random, 0, 0.4),
  ];
  const regions = numbers.map(() => random.below(4));
  const defaultSignal = (row: number[]): number =>
    weights.reduce((sum, weight, at) => sum + weight * row[at], interaction * row[0] * row[1]);
  const signals = numbers.map((row, at) => (signal ?? defaultSignal)(row) + regionEffect * regions[at]);
  const { center, scale } = standardizer(signals);
  const latent = signals.map((value) => (value - center) / scale + noise * random.normal());

  const columns: SyntheticTable["columns"] = {};
  for (let at = 0; at < width; at++) {
    const [variant, missingRate] = [
      random.below(5),
      random.below(5) === 0 ? uniformBetween(random, 0.01, 0.08) : 0,
    ];
    columns[`x${at + 1}`] = numbers.map(({ [at]: value }) => {
      if (random.uniform() < missingRate) return null;
      return variant === 0
        ? toSixDigits(exp(value / 3))
        : variant === 1
          ? Math.round(50 + 10 * value)
          : toSixDigits(value);
    });
  }
  columns.region = regions.map((region) => ["north", "east", "south", "west"][region]);
  if (task !== "regression")
    return {
      columns,
      y: quantileBins(latent, shares ?? Array.from({ length: classes }, () => uniformBetween(random, 1, 2))),
    };
  const isSkewed = random.below(4) === 0;
  return {
    columns,
    y: latent.map((value) => toSixDigits(isSkewed ? 100 * exp(value / 3) : 100 + 15 * value)),
  };
}
