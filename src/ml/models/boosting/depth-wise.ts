import { float } from "../../search/params.ts";
import { bestFirstGrower } from "./best-first-grower.ts";
import { defineBooster } from "./booster.ts";
import { NO_LIMITS } from "./grower.ts";
import {
  commonParams,
  depthParam,
  fraction,
  l1Penalty,
  l2Penalty,
  learningRate,
  maxBins,
  roundSettings,
  rounds,
} from "./params.ts";
import { coarsen } from "./recoding.ts";

export const depthwiseBoosting = defineBooster({
  name: "DepthwiseBoosting",
  aliases: ["XGBoost", "XGB", "XGBClassifier", "XGBRegressor"],
  about:
    "Adds trees of a fixed depth one by one, each correcting the errors so far (our own code, in XGBoost's style).",
  params: {
    learning_rate: learningRate(0.1, [0.04, 0.1]),
    n_estimators: rounds("n_estimators"),
    max_depth: depthParam(6, 20, [3, 4, 6, 8]),
    min_child_weight: float({
      default: 1,
      min: 0,
      search: [0.1, 30],
      log: true,
      grid: [1, 5],
      about: "The least curvature in a leaf: for numbers, its count of rows.",
    }),
    gamma: float({
      default: 0,
      min: 0,
      aliases: ["min_split_loss"],
      about: "The least gain for which a split is made.",
    }),
    reg_lambda: l2Penalty(1, ["lambda"], [1, 10]),
    reg_alpha: l1Penalty,
    colsample_bytree: fraction("The share of columns drawn for each tree.", [], [0.6, 1]),
    colsample_bynode: fraction("The share of those that each split may choose from."),
    max_bin: maxBins("max_bin"),
    ...commonParams,
  },
  prepare: (x, _target, params) => coarsen(x, params.max_bin),
  settings(params, { rows, task }) {
    // XGBoost doubles the softmax's hessian. Rescaling the settings that are relative to it has the same effect.
    const hessianScale = task === "multiclass" ? 0.5 : 1;
    return {
      ...roundSettings(params, params.n_estimators, rows),
      learningRate: params.learning_rate * hessianScale,
      grower: bestFirstGrower,
      growth: {
        ...NO_LIMITS,
        maxDepth: params.max_depth,
        minLeafHessian: params.min_child_weight * hessianScale,
        minGain: params.gamma / hessianScale,
        l1: params.reg_alpha,
        l2: params.reg_lambda * hessianScale,
        treeColumns: params.colsample_bytree,
        nodeColumns: params.colsample_bynode,
      },
    };
  },
});
