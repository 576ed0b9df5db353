import { Registry } from "../../data/registry.ts";
import type { Target, TaskKind } from "../target.ts";
import { bayesModels } from "./bayes/index.ts";
import { boostingModels } from "./boosting/index.ts";
import { dummy } from "./dummy.ts";
import { kernelModels } from "./kernel/index.ts";
import { linearModels } from "./linear/index.ts";
import type { Model } from "./model.ts";
import { neighborModels } from "./neighbors/index.ts";
import { neuralModels } from "./neural/index.ts";
import { treeModels } from "./tree/index.ts";

export const BUILT_IN_MODELS: readonly Model[] = [
  dummy,
  ...linearModels,
  ...kernelModels,
  ...neighborModels,
  ...bayesModels,
  ...treeModels,
  ...boostingModels,
  ...neuralModels,
];

export const models = new Registry<Model>("model", BUILT_IN_MODELS);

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
export const DEFAULT_MODELS: Record<TaskKind, readonly string[]> = {
  classification: ["Dummy", "LogisticRegression", "GaussianNB", "SVC", ...NONLINEAR],
  regression: ["Dummy", "LinearRegression", "Ridge", "SVR", ...NONLINEAR],
};

/** With more classes, a margin for each against the rest takes several times as long as one logistic regression. */
const FEW_CLASSES = 10;

/** The same where every column is text. Linear models of its terms lead there, and trees seldom earn their time. */
export function textModels({ task, classes }: Target): string[] {
  if (task === "regression")
    return ["Dummy", "Ridge", "LinearSVR", "SVR", "KNeighbors", "HistGradientBoosting", "MLP"];
  const margins = classes > FEW_CLASSES ? [] : ["LinearSVC", "SVC"];
  return ["Dummy", "LogisticRegression", ...margins, "MultinomialNB", "ComplementNB", "KNeighbors", "MLP"];
}
