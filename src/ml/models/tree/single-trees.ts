import { choice } from "../../search/params.ts";
import { BOTH_TASKS, dataShapeOf, defineModel, type Model } from "../model.ts";
import { TYPICAL_TAGS } from "../tags.ts";
import { growTrees, ONE_TREE, predictAveraged } from "./averaged-trees.ts";
import { cartParams, cartSettings, maxDepth, maxFeatures, treeCost } from "./params.ts";

function singleTree(name: string, about: string, splitter: "best" | "random", columns: "auto" | null): Model {
  return defineModel({
    name,
    about,
    family: "tree",
    tags: { ...TYPICAL_TAGS.tree, singleTree: true, predictionRule: "averagedTrees" },
    tasks: BOTH_TASKS,
    input: "bins",
    weighted: true,
    params: {
      ...cartParams,
      max_depth: { ...maxDepth, grid: [3, 5, 8, null] },
      min_samples_leaf: { ...cartParams.min_samples_leaf, grid: [1, 5, 20, 50] },
      max_features: maxFeatures(columns),
      splitter: choice({
        default: splitter,
        values: ["best", "random"],
        about: "Whether each column offers its best cut or a random one.",
      }),
    },
    cost: (shape, params) => treeCost(shape, cartSettings(params, shape, false)),
    fit(x, target, params, { seed }) {
      const settings = cartSettings(params, dataShapeOf(x, target), params.splitter === "random");
      return growTrees(x, target, settings, ONE_TREE, seed);
    },
    predict: predictAveraged,
  });
}

export const decisionTree = singleTree(
  "DecisionTree",
  "Asks a chain of yes-or-no questions about the columns until it reaches an answer.",
  "best",
  null,
);

export const extraTree = singleTree(
  "ExtraTree",
  "A decision tree that cuts each column at a random place: weak alone, and strong in a crowd.",
  "random",
  "auto",
);
