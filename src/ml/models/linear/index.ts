import type { Model } from "../model.ts";
import { bayesianRidge } from "./bayesian-ridge.ts";
import { elasticNet, elasticNetCV, lasso, lassoCV } from "./elastic-net.ts";
import { huber } from "./huber.ts";
import { lars, larsCV, lassoLars, lassoLarsCV, lassoLarsIC } from "./lars.ts";
import { linearRegression } from "./linear-regression.ts";
import { logisticRegression, logisticRegressionCV } from "./logistic-regression.ts";
import { orthogonalMatchingPursuit, orthogonalMatchingPursuitCV } from "./matching-pursuit.ts";
import { quantile } from "./quantile.ts";
import { ransac } from "./ransac.ts";
import { ridge } from "./ridge.ts";
import { ridgeCV } from "./ridge-cv.ts";
import { passiveAggressive, perceptron, sgd } from "./sgd.ts";
import { linearSVC, linearSVR } from "./support-vector.ts";
import { gamma, poisson, tweedie } from "./tweedie.ts";

export const linearModels: Model[] = [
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
  quantile,
  ransac,
  poisson,
  gamma,
  tweedie,
  sgd,
  perceptron,
  passiveAggressive,
  linearSVC,
  linearSVR,
];
