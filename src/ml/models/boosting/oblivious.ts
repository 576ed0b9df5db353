import { defineBooster } from "./booster.ts";
import { NO_LIMITS } from "./grower.ts";
import { obliviousGrower } from "./oblivious-grower.ts";
import { fitOrderedStatistics } from "./ordered-statistics.ts";
import {
  commonParams,
  depthParam,
  fraction,
  l2Penalty,
  learningRate,
  roundSettings,
  rounds,
} from "./params.ts";

export const obliviousBoosting = defineBooster({
  name: "ObliviousBoosting",
  aliases: ["CatBoost", "CatBoostClassifier", "CatBoostRegressor"],
  about:
    "Adds trees that ask one question a level, which makes them hard to overfit (our own code, in CatBoost's style).",
  tags: { whyNoPython: "Neither scikit-learn nor LightGBM grows oblivious trees." },
  params: {
    learning_rate: learningRate(0.1, [0.05, 0.1]),
    iterations: rounds("iterations"),
    depth: { ...depthParam(6, 10, [3, 4, 6, 7]), aliases: ["max_depth"] },
    l2_leaf_reg: l2Penalty(3, ["reg_lambda"], [1, 3, 10]),
    rsm: fraction("The share of columns that each level may choose from.", ["colsample_bylevel"], [0.5, 1]),
    ...commonParams,
  },
  prepare: (x, target, _params, seed) => fitOrderedStatistics(x, target, seed),
  settings: (params, { rows }) => ({
    ...roundSettings(params, params.iterations, rows),
    learningRate: params.learning_rate,
    grower: obliviousGrower,
    growth: { ...NO_LIMITS, maxDepth: params.depth, l2: params.l2_leaf_reg, nodeColumns: params.rsm },
  }),
});
