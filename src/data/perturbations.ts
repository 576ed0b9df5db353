// Changes to a single column, from which made-up tables get their faults.
import { sortedPresent } from "../math/arrays.ts";
import type { Random } from "../math/random.ts";
import { quantile, standardDeviation, sum } from "../math/statistics.ts";

export type Cells = (number | string | null)[];

export const toSixDigits = (value: number): number => Number(value.toPrecision(6));

/** Symmetric label noise: this share of the labels change to another class. */
export function flipLabels(labels: number[], classes: number, share: number, random: Random): number[] {
  return labels.map((label) =>
    random.uniform() < share ? (label + 1 + random.below(classes - 1)) % classes : label,
  );
}

/** The numbers in other units (as Celsius to Fahrenheit), plus Gaussian noise of this many standard deviations. */
export function noisyCopy(cells: Cells, noise: number, random: Random): Cells {
  const spread = noise * standardDeviation(cells.filter((cell) => typeof cell === "number"));
  return cells.map((cell) =>
    typeof cell === "number" ? toSixDigits(1.8 * (cell + spread * random.normal()) + 32) : null,
  );
}

/** Quantile binning: each value's bin, where the bins hold these relative shares of the values. */
export function quantileBins(values: readonly number[], shares: readonly number[]): number[] {
  const sorted = sortedPresent(values);
  const edges = shares.slice(1).map((_, at) => quantile(sorted, sum(shares.slice(0, at + 1)) / sum(shares)));
  return values.map((value) => edges.filter((edge) => value > edge).length);
}
