// The parameters that every style of boosting has, under scikit-learn's names and the other libraries' too.
import { bool, float, int, type Param, type ValuesOf } from "../../search/params.ts";
import type { BoostSettings } from "./boost.ts";

export function learningRate(initial: number, grid: readonly number[]): Param<number> {
  return float({
    default: initial,
    min: 1e-6,
    max: 10,
    search: [0.01, 0.3],
    log: true,
    grid,
    aliases: ["eta"],
    about: "The share of each tree's correction that is applied.",
  });
}

export function fraction(
  about: string,
  aliases: readonly string[] = [],
  grid?: readonly number[],
): Param<number> {
  return float({ default: 1, min: 1e-6, max: 1, search: [0.3, 1], grid, aliases, about });
}

export function l2Penalty(
  initial: number,
  aliases: readonly string[],
  grid: readonly number[],
): Param<number> {
  return float({
    default: initial,
    min: 0,
    search: [1e-2, 100],
    log: true,
    grid,
    aliases,
    about: "Shrinks leaf values, and those of small leaves most.",
  });
}

export function maxBins(name: string): Param<number> {
  const aliases = ["max_bins", "max_bin"].filter((each) => each !== name);
  return int({
    default: 255,
    min: 2,
    max: 256,
    aliases,
    about: "The most groups that a column's values are cut into.",
  });
}

export const l1Penalty = float({ default: 0, min: 0, about: "Pushes weak leaves to exactly zero." });

export function depthParam(initial: number, max: number, grid: readonly number[]): Param<number> {
  return int({
    default: initial,
    min: 1,
    max,
    search: [2, 8],
    grid,
    about: "The most questions on the way to a leaf.",
  });
}

export function minSamplesLeafParam(initial: number, grid: readonly number[]): Param<number> {
  return int({
    default: initial,
    min: 1,
    max: 1e9,
    search: [1, 100],
    log: true,
    grid,
    aliases: ["min_child_samples"],
    about: "The fewest rows in a leaf.",
  });
}

const ROUND_NAMES = ["max_iter", "n_estimators", "iterations", "num_boost_round"];

export function rounds(name: string): Param<number | null> {
  return int({
    default: null,
    min: 1,
    max: 100_000,
    values: [null],
    aliases: ROUND_NAMES.filter((each) => each !== name),
    about: "The most rounds of trees. null is 1,000 with early stopping and 100 without.",
  });
}

export const commonParams = {
  subsample: fraction("The share of rows drawn for each round.", ["bagging_fraction"]),
  early_stopping: bool({
    default: "auto",
    values: ["auto"],
    about:
      'Whether to stop when rows set aside stop improving. "auto" does unless the rounds are given and there are at most 10,000 rows.',
  }),
  validation_fraction: float({
    default: null,
    min: 0.01,
    max: 0.9,
    values: [null],
    about: "The share set aside. null is 0.2 up to 10,000 rows and 0.1 above.",
  }),
  n_iter_no_change: int({
    default: 20,
    min: 1,
    aliases: ["early_stopping_rounds"],
    about: "How many rounds without improvement end the training.",
  }),
  tol: float({ default: 1e-7, min: 0, about: "The least fall in loss that counts as improvement." }),
};

export function roundSettings(
  params: ValuesOf<typeof commonParams>,
  maxRounds: number | null,
  rows: number,
): Pick<BoostSettings, "rounds" | "subsample" | "stopping"> {
  const isLarge = rows > 10_000;
  const stops = params.early_stopping === "auto" ? maxRounds === null || isLarge : params.early_stopping;
  const stopping = {
    share: params.validation_fraction ?? (isLarge ? 0.1 : 0.2),
    patience: params.n_iter_no_change,
    tolerance: params.tol,
  };
  return {
    rounds: maxRounds ?? (stops ? 1000 : 100),
    subsample: params.subsample,
    stopping: stops ? stopping : undefined,
  };
}
