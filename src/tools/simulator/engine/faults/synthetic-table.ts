// An invented table with nothing wrong with it, of a random size and shape.

import { sortedPresent } from "../../../../math/arrays.ts";
import { exp } from "../../../../math/elementary.ts";
import type { Random } from "../../../../math/random.ts";
import { quantile, standardizer } from "../../../../math/statistics.ts";
import { type Task, taskOf } from "../../../../ml/target.ts";

export type Cells = (number | string | null)[];

export interface SyntheticSpec {
  rows: number;
  /** How many columns of numbers. The first few bear on the target. */
  width: number;
  /** 0 for a numeric target. */
  task: Task;
  classes: number;
  /** The noise's standard deviation, where the signal's is 1. */
  noise: number;
  /** Each class's share, if they are not to be about equal. */
  shares?: number[];
  /** The signal of a row of numbers, in place of a weighted sum with a mild bend. */
  signal?(numbers: number[]): number;
}

export interface SyntheticTable {
  /** Without the target. */
  columns: Record<string, Cells>;
  /** A number, or a class's number. */
  truth: number[];
}

export const uniformBetween = (random: Random, low: number, high: number): number =>
  low + random.uniform() * (high - low);
export const integerBetween = (random: Random, low: number, high: number): number =>
  low + random.below(high - low + 1);
export const toSixDigits = (value: number): number => Number(value.toPrecision(6));

export function drawSyntheticSpec(random: Random, classes: number): SyntheticSpec {
  return {
    rows: integerBetween(random, 400, 1200),
    width: integerBetween(random, 4, 12),
    task: taskOf(classes),
    classes,
    noise: uniformBetween(random, 0.25, 0.9),
  };
}

/** Numbers each value by the range that it falls in, where the ranges hold these shares of the values. */
export function quantileBins(values: readonly number[], shares: readonly number[]): number[] {
  const sorted = sortedPresent(values);
  const total = shares.reduce((sum, share) => sum + share);
  let below = 0;
  const edges = shares.slice(0, -1).map((share) => {
    below += share;
    return quantile(sorted, below / total);
  });
  return values.map((value) => edges.filter((edge) => value > edge).length);
}

/** Columns share a common factor; some are skewed, whole or gappy; and one holds categories. */
export function makeSyntheticTable(
  { rows, width, task, classes, noise, shares, signal }: SyntheticSpec,
  random: Random,
): SyntheticTable {
  const shared = signal ? 0 : uniformBetween(random, 0, 0.8);
  const numbers = Array.from({ length: rows }, () => {
    const factor = shared * random.normal();
    return Array.from({ length: width }, () => factor + random.normal());
  });
  const weights = Array.from(
    { length: integerBetween(random, 3, Math.min(6, width)) },
    () => uniformBetween(random, 0.4, 1) * (random.below(3) ? 1 : -1),
  );
  const [bend, regionEffect] = [uniformBetween(random, 0, 0.25), signal ? 0 : uniformBetween(random, 0, 0.4)];
  const regions = numbers.map(() => random.below(4));
  const usual = (row: number[]): number =>
    weights.reduce((sum, weight, at) => sum + weight * row[at], bend * row[0] * row[1]);
  const signals = numbers.map((row, at) => (signal ?? usual)(row) + regionEffect * regions[at]);
  const { center, scale } = standardizer(signals);
  const latent = signals.map((value) => (value - center) / scale + noise * random.normal());

  const columns: SyntheticTable["columns"] = {};
  for (let at = 0; at < width; at++) {
    const [form, gaps] = [random.below(5), random.below(5) === 0 ? uniformBetween(random, 0.01, 0.08) : 0];
    columns[`x${at + 1}`] = numbers.map(({ [at]: value }) => {
      if (random.uniform() < gaps) return null;
      return form === 0
        ? toSixDigits(exp(value / 3))
        : form === 1
          ? Math.round(50 + 10 * value)
          : toSixDigits(value);
    });
  }
  columns.region = regions.map((region) => ["north", "east", "south", "west"][region]);
  if (task !== "regression")
    return {
      columns,
      truth: quantileBins(
        latent,
        shares ?? Array.from({ length: classes }, () => uniformBetween(random, 1, 2)),
      ),
    };
  const isSkewed = random.below(4) === 0;
  return {
    columns,
    truth: latent.map((value) => toSixDigits(isSkewed ? 100 * exp(value / 3) : 100 + 15 * value)),
  };
}
