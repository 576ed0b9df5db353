import { float, int } from "../../search/params.ts";
import { bestFirstGrower } from "./best-first-grower.ts";
import { defineBooster } from "./booster.ts";
import { NO_LIMITS } from "./grower.ts";
import { commonParams, depthParam, fraction, learningRate, minSamplesLeafParam } from "./params.ts";

export const gradientBoosting = defineBooster({
  name: "GradientBoosting",
  about: "Adds a set number of shallow trees, each correcting the errors so far.",
  params: {
    learning_rate: learningRate(0.1, [0.05, 0.1, 0.2]),
    n_estimators: int({
      default: 100,
      min: 1,
      max: 100_000,
      search: [50, 500],
      log: true,
      grid: [100, 300],
      about: "The number of rounds of trees.",
    }),
    max_depth: depthParam(3, 20, [2, 3, 5]),
    min_samples_leaf: minSamplesLeafParam(1, [1, 10]),
    max_features: fraction("The share of columns that each split may choose from."),
    subsample: commonParams.subsample,
    n_iter_no_change: int({
      default: null,
      min: 1,
      values: [null],
      about: "How many rounds without improvement end the training; null never stops early.",
    }),
    validation_fraction: float({
      default: 0.1,
      min: 0.01,
      max: 0.9,
      about: "The share of rows set aside to watch for that.",
    }),
    tol: commonParams.tol,
  },
  settings: (params, { task, classes }) => ({
    rounds: params.n_estimators,
    subsample: params.subsample,
    stopping:
      params.n_iter_no_change === null
        ? undefined
        : { share: params.validation_fraction, patience: params.n_iter_no_change, tolerance: params.tol },
    // Friedman's factor, as the classes' steps overlap.
    learningRate: params.learning_rate * (task === "multiclass" ? (classes - 1) / classes : 1),
    grower: bestFirstGrower,
    growth: {
      ...NO_LIMITS,
      maxDepth: params.max_depth,
      minLeafRows: params.min_samples_leaf,
      nodeColumns: params.max_features,
    },
  }),
});
