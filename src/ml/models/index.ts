import { Registry } from "../../data/registry.ts";
import type { Target, TaskKind } from "../target.ts";
import { bernoulliNb, complementNb, multinomialNb } from "./bayes/counting-nb.ts";
import { linearDiscriminantAnalysis, quadraticDiscriminantAnalysis } from "./bayes/discriminant-analysis.ts";
import { gaussianNb } from "./bayes/gaussian-nb.ts";
import { adaBoost } from "./boosting/ada-boost.ts";
import { depthwiseBoosting } from "./boosting/depth-wise.ts";
import { gradientBoosting } from "./boosting/gradient-boosting.ts";
import { histGradientBoosting } from "./boosting/leaf-wise.ts";
import { obliviousBoosting } from "./boosting/oblivious.ts";
import { dummy } from "./dummy.ts";
import { nuSvc, svc } from "./kernel/classifiers.ts";
import { gaussianProcess } from "./kernel/gaussian-process.ts";
import { kernelRidge } from "./kernel/kernel-ridge.ts";
import { nuSvr, svr } from "./kernel/regressors.ts";
import { bayesianRidge } from "./linear/bayesian-ridge.ts";
import { elasticNet, elasticNetCV, lasso, lassoCV } from "./linear/elastic-net.ts";
import { huber } from "./linear/huber.ts";
import { lars, larsCV, lassoLars, lassoLarsCV, lassoLarsIC } from "./linear/lars.ts";
import { linearRegression } from "./linear/linear-regression.ts";
import { logisticRegression, logisticRegressionCV } from "./linear/logistic-regression.ts";
import { orthogonalMatchingPursuit, orthogonalMatchingPursuitCV } from "./linear/matching-pursuit.ts";
import { quantileRegressor } from "./linear/quantile.ts";
import { ransac } from "./linear/ransac.ts";
import { ridge } from "./linear/ridge.ts";
import { ridgeCV } from "./linear/ridge-cv.ts";
import { passiveAggressive, perceptron, sgd } from "./linear/sgd.ts";
import { linearSVC, linearSVR } from "./linear/support-vector.ts";
import { gamma, poisson, tweedie } from "./linear/tweedie.ts";
import type { Model } from "./model.ts";
import { kNeighbors } from "./neighbors/k-neighbors.ts";
import { labelPropagation, labelSpreading } from "./neighbors/label-spreading.ts";
import { nearestCentroid } from "./neighbors/nearest-centroid.ts";
import { mlp } from "./neural/mlp.ts";
import { bagging, extraTrees, randomForest } from "./tree/forests.ts";
import { decisionTree, extraTree } from "./tree/single-trees.ts";

/** In the order in which they are listed. */
export const BUILT_IN_MODELS: readonly Model[] = [
  dummy,
  logisticRegression,
  logisticRegressionCV,
  linearRegression,
  ridge,
  ridgeCV,
  lasso,
  lassoCV,
  elasticNet,
  elasticNetCV,
  lars,
  larsCV,
  lassoLars,
  lassoLarsCV,
  lassoLarsIC,
  orthogonalMatchingPursuit,
  orthogonalMatchingPursuitCV,
  bayesianRidge,
  huber,
  quantileRegressor,
  ransac,
  poisson,
  gamma,
  tweedie,
  sgd,
  perceptron,
  passiveAggressive,
  linearSVC,
  linearSVR,
  svc,
  svr,
  nuSvc,
  nuSvr,
  kernelRidge,
  gaussianProcess,
  kNeighbors,
  nearestCentroid,
  labelPropagation,
  labelSpreading,
  gaussianNb,
  bernoulliNb,
  multinomialNb,
  complementNb,
  linearDiscriminantAnalysis,
  quadraticDiscriminantAnalysis,
  decisionTree,
  extraTree,
  bagging,
  randomForest,
  extraTrees,
  adaBoost,
  gradientBoosting,
  histGradientBoosting,
  depthwiseBoosting,
  obliviousBoosting,
  mlp,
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

export const DEFAULT_MODELS: Record<TaskKind, readonly string[]> = {
  classification: ["Dummy", "LogisticRegression", "GaussianNB", "SVC", ...NONLINEAR],
  regression: ["Dummy", "LinearRegression", "Ridge", "SVR", ...NONLINEAR],
};

/** With more classes, the support vector machines take several times as long as one logistic regression. */
const MAX_SVM_CLASSES = 10;

/** The default models when every column is text. Linear models lead there, and trees are seldom worth their time. */
export function defaultTextModels({ task, classes }: Target): string[] {
  if (task === "regression")
    return ["Dummy", "Ridge", "LinearSVR", "SVR", "KNeighbors", "HistGradientBoosting", "MLP"];
  const svms = classes > MAX_SVM_CLASSES ? [] : ["LinearSVC", "SVC"];
  return ["Dummy", "LogisticRegression", ...svms, "MultinomialNB", "ComplementNB", "KNeighbors", "MLP"];
}
