import { log } from "../../../math/elementary.ts";
import { ones } from "../../../math/vectors.ts";
import { choice, float, int, type ValuesOf } from "../../search/params.ts";
import { type DataShape, defineModel, type FitContext } from "../model.ts";
import { REGRESSOR } from "./base.ts";
import {
  bestCandidate,
  chosenSettings,
  type Dataset,
  errorsOf,
  foldCount,
  mapFolds,
  meanSquaredErrors,
  type TunedWeights,
} from "./inner-folds.ts";
import { solveRidge } from "./least-squares.ts";
import { cv, lassoAlpha, maxIter, positive } from "./params.ts";
import { type LeastAngleSettings, leastAnglePath, stepwiseCost } from "./solvers/least-angle.ts";
import { withLeastSquares } from "./solvers/least-squares-problem.ts";
import { fitIntercept, type LinearWeights } from "./weights.ts";

const pathParams = { fit_intercept: fitIntercept, max_iter: maxIter(500) };

const search = {
  cv,
  max_n_alphas: int({ default: 1000, min: 1, about: "About the most values of alpha to compare." }),
  ...pathParams,
};

type PathParams = ValuesOf<typeof pathParams> & LeastAngleSettings;

/** A fold's path, scored on its test rows. */
interface TestedPath {
  alphas: number[];
  /** rows × alphas */
  errors: Float64Array;
}

function endOfPath({ x, target }: Dataset, lasso: boolean, params: PathParams): LinearWeights {
  return withLeastSquares(x, target.values, params.fit_intercept, (problem) =>
    problem.withIntercepts(leastAnglePath(problem, lasso, params).fits.slice(-1)),
  );
}

/** The mean squared error at each of some ascending alphas. Errors, like weights, are linear between knots. */
function lossesAt(candidates: Float64Array, { alphas, errors }: TestedPath): Float64Array {
  const count = alphas.length;
  let above = count - 1;
  return candidates.map((alpha) => {
    while (above > 0 && alphas[above] < alpha) above--;
    const below = Math.min(above + 1, count - 1);
    const span = alphas[above] - alphas[below];
    const share = span > 0 ? Math.max(0, (alphas[above] - alpha) / span) : 0;
    let total = 0;
    for (let start = 0; start < errors.length; start += count) {
      const error = (1 - share) * errors[start + above] + share * errors[start + below];
      total += error * error;
    }
    return (total * count) / errors.length;
  });
}

function bestOnFolds(
  rows: Dataset,
  lasso: boolean,
  params: PathParams & ValuesOf<typeof search>,
  context: FitContext,
): TunedWeights {
  const paths = mapFolds(rows, params.cv, context, ({ x, target }, test) =>
    withLeastSquares(x, target.values, params.fit_intercept, (problem) => {
      const { alphas, fits } = leastAnglePath(problem, lasso, params);
      return { alphas, errors: errorsOf(problem.withIntercepts(fits), test) };
    }),
  );
  const knots = Float64Array.from(new Set(paths.flatMap(({ alphas }) => alphas))).sort();
  const stride = Math.max(1, Math.floor(knots.length / params.max_n_alphas));
  const candidates = knots.filter((_, at) => at % stride === 0);
  const alpha = candidates[bestCandidate(paths.map((path) => lossesAt(candidates, path)))];
  return { ...endOfPath(rows, lasso, { ...params, alpha }), chosen: { alpha } };
}

/** The residual variance of the least-squares fit. Undefined if that has no degrees of freedom left. */
function estimateNoise(rows: Dataset, hasIntercept: boolean): number | undefined {
  const { x, target } = rows;
  const degreesOfFreedom = x.rows - x.columns - Number(hasIntercept);
  if (degreesOfFreedom <= 0) return undefined;
  const [error] = meanSquaredErrors(solveRidge(x, [target.values], ones(x.rows), 0, hasIntercept), rows);
  return (error * x.rows) / degreesOfFreedom;
}

const pathCost = (shape: DataShape, { max_iter }: PathParams): number => stepwiseCost(shape, max_iter);
const searchCost = (shape: DataShape, params: ValuesOf<typeof search>): number =>
  (foldCount(params.cv) + 1) * pathCost(shape, params);

export const lars = defineModel({
  ...REGRESSOR,
  name: "Lars",
  about:
    "Brings in columns one by one, always moving towards those that best match what is still unexplained.",
  params: {
    n_nonzero_coefs: int({
      default: 500,
      min: 1,
      search: [2, 500],
      log: true,
      grid: [5, 15, 50, 150, 500],
      about: "The most columns to use.",
    }),
    fit_intercept: fitIntercept,
  },
  cost: (shape, { n_nonzero_coefs }) => stepwiseCost(shape, n_nonzero_coefs),
  fit: (x, target, { n_nonzero_coefs, fit_intercept }) =>
    endOfPath({ x, target }, false, { fit_intercept, max_iter: n_nonzero_coefs }),
});

export const larsCV = defineModel({
  ...REGRESSOR,
  name: "LarsCV",
  about: "Lars that uses inner folds to decide when to stop bringing in columns.",
  params: search,
  cost: searchCost,
  fit: (x, target, params, context) => bestOnFolds({ x, target }, false, params, context),
  details: chosenSettings,
});

export const lassoLars = defineModel({
  ...REGRESSOR,
  name: "LassoLars",
  about: "Finds the Lasso fit exactly, by following the weights as columns join and leave.",
  params: { alpha: lassoAlpha, positive, ...pathParams },
  cost: pathCost,
  fit: (x, target, params) => endOfPath({ x, target }, true, params),
});

export const lassoLarsCV = defineModel({
  ...REGRESSOR,
  name: "LassoLarsCV",
  about:
    "Follows the Lasso through every strength of penalty, and keeps the one that does best on inner folds.",
  params: { positive, ...search },
  cost: (shape, params) => searchCost(shape, params),
  fit: (x, target, params, context) => bestOnFolds({ x, target }, true, params, context),
  details: chosenSettings,
});

export const lassoLarsIC = defineModel({
  ...REGRESSOR,
  name: "LassoLarsIC",
  about:
    "Follows the Lasso through every strength of penalty, and keeps the best balance of fit and simplicity.",
  params: {
    criterion: choice({
      default: "aic",
      values: ["aic", "bic"],
      grid: ["aic", "bic"],
      about: 'How much each column costs: "bic" charges more, and so keeps fewer.',
    }),
    noise_variance: float({
      default: null,
      min: 0,
      values: [null],
      about: "The variance of what no column explains; null estimates it.",
    }),
    positive,
    ...pathParams,
  },
  cost: (shape, params) => 2 * pathCost(shape, params),
  fit: (x, target, params): TunedWeights =>
    withLeastSquares(x, target.values, params.fit_intercept, (problem) => {
      const { alphas, fits } = leastAnglePath(problem, true, params);
      const errors = meanSquaredErrors(problem.withIntercepts(fits), { x, target });
      // Too wide a table leaves only the target's own variance, which errs towards fewer columns.
      const noise = params.noise_variance ?? estimateNoise({ x, target }, params.fit_intercept) ?? errors[0];
      const columnPenalty = noise * (params.criterion === "aic" ? 2 : log(x.rows));
      const used = fits.map((weights) => weights.reduce((count, weight) => count + Number(weight !== 0), 0));
      const best = bestCandidate([errors.map((error, at) => error * x.rows + columnPenalty * used[at])]);
      return { ...problem.withIntercepts([fits[best]]), chosen: { alpha: alphas[best] } };
    }),
  details: chosenSettings,
});
