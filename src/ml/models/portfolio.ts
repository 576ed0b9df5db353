import type { Params } from "../search/params.ts";
import type { Task } from "../target.ts";

/** A setting that is strong on many tables, and errs differently from the defaults. */
export interface Preset {
  model: string;
  name: string;
  params: Params;
}

interface TableTraits {
  rows: number;
  task: Task;
  /** Whether the target is a positive number with a long tail. */
  isSkewed: boolean;
  /** Whether every column is text. */
  isText: boolean;
}

/** On fewer rows the validation set of early stopping is noisy, so the presets are smaller. A rule of thumb. */
const MIN_LARGE_ROWS = 4000;

/** A low rate needs more rounds, and more patience, in proportion. */
const lowRate = (rate: number): Params => ({
  learning_rate: rate,
  early_stopping: true,
  n_iter_no_change: Math.round(1.5 / rate),
  subsample: 0.8,
});

const SLOW_MLP: Params = { learning_rate_init: 3e-3, n_iter_no_change: 6 };

/** Most terms are rare, so the default smoothing and regularisation are too strong for text. */
const TEXT_PRESETS: Preset[] = [
  { model: "MultinomialNB", name: "sharp", params: { alpha: 0.1 } },
  { model: "LogisticRegression", name: "loose", params: { C: 10 } },
];

/** In order of expected benefit. The values are rules of thumb: docs/method.md describes them. */
export function portfolioFor({ rows, task, isSkewed, isText }: TableTraits): Preset[] {
  const isSmall = rows < MIN_LARGE_ROWS;
  const logTarget: Params = isSkewed ? { target_transform: "log" } : {};
  const presets: (Preset | false)[] = [
    ...(isText ? TEXT_PRESETS : []),
    {
      model: "HistGradientBoosting",
      name: "slow",
      params: {
        ...lowRate(0.04),
        max_iter: 3000,
        max_leaf_nodes: isSmall ? 12 : 48,
        min_samples_leaf: 10,
        max_features: 0.4,
        l2_regularization: 2,
      },
    },
    task !== "regression" && { model: "LogisticRegression", name: "firm", params: { C: 0.1 } },
    task === "regression" && { model: "Ridge", name: "firm", params: { alpha: 10, ...logTarget } },
    isSmall && {
      model: "ObliviousBoosting",
      name: "unhurried",
      params: { learning_rate: 0.03, iterations: 300, depth: 4, subsample: 0.7, rsm: 0.5, ...logTarget },
    },
    {
      model: "ExtraTrees",
      name: "smooth",
      params: { min_samples_leaf: task !== "regression" ? 3 : 2, max_features: 0.5 },
    },
    {
      model: "HistGradientBoosting",
      name: "shallow",
      params: {
        ...lowRate(0.06),
        max_iter: 3000,
        max_leaf_nodes: isSmall ? 4 : 8,
        min_samples_leaf: 10,
        max_features: 0.5,
        ...logTarget,
      },
    },
    { model: "MLP", name: "wide", params: { ...SLOW_MLP, hidden_layer_sizes: [128, 64] } },
    {
      model: "DepthwiseBoosting",
      name: "deep",
      params: {
        ...lowRate(0.05),
        n_estimators: 3000,
        max_depth: 9,
        min_child_weight: 3,
        colsample_bynode: 0.4,
        reg_lambda: 5,
        ...logTarget,
      },
    },
    {
      model: "ObliviousBoosting",
      name: "slow",
      params: { ...lowRate(0.06), iterations: 3000, depth: isSmall ? 5 : 7, rsm: 0.5 },
    },
    {
      model: "RandomForest",
      name: "smooth",
      params: { min_samples_leaf: task !== "regression" ? 4 : 2, max_features: 0.3 },
    },
    { model: "KNeighbors", name: "wide", params: { n_neighbors: 25, weights: "distance", p: 1 } },
    task !== "regression"
      ? { model: "SVC", name: "close", params: { C: 5 } }
      : { model: "SVR", name: "close", params: { C: 5, ...logTarget } },
    {
      model: "MLP",
      name: "deep",
      params: { ...SLOW_MLP, hidden_layer_sizes: [128, 128, 64], alpha: isSmall ? 0.5 : 0.005, ...logTarget },
    },
  ];
  return presets.filter((preset) => preset !== false);
}
