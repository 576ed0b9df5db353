import { Registry } from "../../data/registry.ts";
import type { Task } from "../target.ts";
import { bayesModels } from "./bayes/index.ts";
import { boostingModels } from "./boosting/index.ts";
import { dummy } from "./dummy.ts";
import { kernelModels } from "./kernel/index.ts";
import { linearModels } from "./linear/index.ts";
import type { Model } from "./model.ts";
import { neighborModels } from "./neighbors/index.ts";
import { neuralModels } from "./neural/index.ts";
import { treeModels } from "./tree/index.ts";

export const models = new Registry<Model>("model", [
  dummy,
  ...linearModels,
  ...kernelModels,
  ...neighborModels,
  ...bayesModels,
  ...treeModels,
  ...boostingModels,
  ...neuralModels,
]);

const NONLINEAR = [
  "KNeighbors",
  "DecisionTree",
  "RandomForest",
  "ExtraTrees",
  "HistGradientBoosting",
  "DepthwiseBoosting",
  "ObliviousBoosting",
  "MLP",
];

/** What a run tries unless it is told otherwise. */
export const DEFAULT_MODELS: Record<Task, readonly string[]> = {
  classification: ["Dummy", "LogisticRegression", "GaussianNB", "SVC", ...NONLINEAR],
  regression: ["Dummy", "LinearRegression", "Ridge", "SVR", ...NONLINEAR],
};
