import { float, int, type ValuesOf } from "../../search/params.ts";
import { BOTH_TASKS, defineModel } from "../model.ts";
import { maxDepth } from "../tree/params.ts";
import { bestFirst } from "./best-first.ts";
import { type BoostSettings, boost, boostCost, boostedDetails, predictBoosted } from "./boost.ts";
import { l2Penalty, learningRate, rounds, schedule, share, sharedParams } from "./params.ts";

const params = {
  learning_rate: learningRate(0.1, [0.04, 0.1]),
  max_iter: rounds("max_iter"),
  max_leaf_nodes: int({
    default: 31,
    min: 2,
    max: 4096,
    search: [4, 128],
    log: true,
    grid: [6, 15, 31, 63],
    aliases: ["num_leaves"],
    about: "The most leaves in a tree.",
  }),
  max_depth: maxDepth,
  min_samples_leaf: int({
    default: 20,
    min: 1,
    max: 1e9,
    search: [2, 100],
    log: true,
    grid: [5, 20, 50],
    aliases: ["min_child_samples"],
    about: "The fewest rows in a leaf.",
  }),
  l2_regularization: l2Penalty(0, ["reg_lambda"], [0, 5]),
  reg_alpha: float({ default: 0, min: 0, about: "Pushes weak leaves to exactly zero." }),
  max_features: share(
    "The share of columns that each split may choose from.",
    ["colsample_bynode"],
    [0.4, 1],
  ),
  colsample_bytree: share("The share of columns drawn for each tree.", ["feature_fraction"]),
  ...sharedParams,
};

function settingsOf(given: ValuesOf<typeof params>, rows: number): BoostSettings {
  return {
    ...schedule(given, given.max_iter, rows),
    learningRate: given.learning_rate,
    grower: bestFirst,
    growth: {
      maxLeaves: given.max_leaf_nodes,
      maxDepth: given.max_depth ?? Infinity,
      minLeafRows: given.min_samples_leaf,
      minLeafHessian: 1e-3,
      minGain: 0,
      l1: given.reg_alpha,
      l2: given.l2_regularization,
      treeColumns: given.colsample_bytree,
      nodeColumns: given.max_features,
    },
  };
}

export const histGradientBoosting = defineModel({
  name: "HistGradientBoosting",
  aliases: ["LightGBM", "LGBM", "LGBMClassifier", "LGBMRegressor"],
  about:
    "Adds small trees one by one, each correcting the errors so far and growing where it gains most (our own code, in LightGBM's style).",
  family: "boosting",
  tasks: BOTH_TASKS,
  input: "bins",
  weighted: true,
  params,
  cost: (shape, given) => boostCost(shape, settingsOf(given, shape.rows)),
  fit: (x, target, given, context) => boost(x, target, settingsOf(given, x.rows), context),
  predict: predictBoosted,
  details: boostedDetails,
});
