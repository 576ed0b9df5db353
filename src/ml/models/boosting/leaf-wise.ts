import { int } from "../../search/params.ts";
import { maxDepth } from "../tree/params.ts";
import { bestFirstGrower } from "./best-first-grower.ts";
import { defineBooster } from "./booster.ts";
import { NO_LIMITS } from "./grower.ts";
import {
  commonParams,
  fraction,
  l1Penalty,
  l2Penalty,
  learningRate,
  maxBins,
  minSamplesLeafParam,
  roundSettings,
  rounds,
} from "./params.ts";
import { coarsen } from "./recoding.ts";

export const histGradientBoosting = defineBooster({
  name: "HistGradientBoosting",
  aliases: ["LightGBM", "LGBM", "LGBMClassifier", "LGBMRegressor"],
  about:
    "Adds trees one by one, each correcting the errors so far and growing where it gains most (our own code, in LightGBM's style).",
  params: {
    learning_rate: learningRate(0.1, [0.04, 0.1]),
    max_iter: rounds("max_iter"),
    max_leaf_nodes: int({
      default: 31,
      min: 2,
      max: 4096,
      values: [null],
      search: [4, 128],
      log: true,
      grid: [6, 15, 31, 63],
      aliases: ["num_leaves"],
      about: "The most leaves in a tree; null for no limit.",
    }),
    max_depth: maxDepth,
    min_samples_leaf: minSamplesLeafParam(20, [5, 20, 50]),
    l2_regularization: l2Penalty(0, ["reg_lambda"], [0, 5]),
    reg_alpha: l1Penalty,
    max_features: fraction(
      "The share of columns that each split may choose from.",
      ["colsample_bynode"],
      [0.4, 1],
    ),
    colsample_bytree: fraction("The share of columns drawn for each tree.", ["feature_fraction"]),
    max_bins: maxBins("max_bins"),
    ...commonParams,
  },
  prepare: (x, _target, params) => coarsen(x, params.max_bins),
  settings: (params, { rows }) => ({
    ...roundSettings(params, params.max_iter, rows),
    learningRate: params.learning_rate,
    grower: bestFirstGrower,
    growth: {
      ...NO_LIMITS,
      maxLeaves: params.max_leaf_nodes ?? Infinity,
      maxDepth: params.max_depth ?? Infinity,
      minLeafRows: params.min_samples_leaf,
      l1: params.reg_alpha,
      l2: params.l2_regularization,
      treeColumns: params.colsample_bytree,
      nodeColumns: params.max_features,
    },
  }),
});
