import { indexOfMax } from "../../../math/arrays.ts";
import { dot } from "../../../math/statistics.ts";
import { float, int } from "../../search/params.ts";
import { defineModel } from "../model.ts";
import { REGRESSOR } from "./base.ts";
import {
  bestCandidate,
  chosenSettings,
  type Dataset,
  foldCount,
  mapFolds,
  meanSquaredErrors,
  type TunedWeights,
} from "./inner-folds.ts";
import { cv } from "./params.ts";
import { ActiveSet } from "./solvers/active-set.ts";
import { stepwiseCost } from "./solvers/least-angle.ts";
import { type LeastSquaresProblem, withLeastSquares } from "./solvers/least-squares-problem.ts";
import { fitIntercept, type LinearWeights } from "./weights.ts";

/** Once this share of the squared error is left, the residual is only rounding. */
const MIN_ERROR_SHARE = 1e-14;

/** The least-squares fit after each column is added. There is always one, if only of zeros. */
function pursuitPath(problem: LeastSquaresProblem, maxColumns: number, targetError = 0): Float64Array[] {
  const { moments, squares } = problem;
  const active = new ActiveSet(problem.entry);
  const tried = new Uint8Array(moments.length);
  const fits: Float64Array[] = [];
  const correlations = moments.map(Math.abs);
  while (fits.length < Math.min(maxColumns, problem.maxRank)) {
    const column = indexOfMax(correlations);
    if (!(correlations[column] > 0)) break;
    tried[column] = 1;
    correlations[column] = 0;
    if (!active.add(column)) continue;
    const weights = active.solve(moments);
    fits.push(weights);
    if (squares - dot(weights, moments) <= Math.max(targetError, MIN_ERROR_SHARE * squares)) break;
    const explained = problem.times(weights);
    for (let at = 0; at < correlations.length; at++)
      if (!tried[at]) correlations[at] = Math.abs(moments[at] - explained[at]);
  }
  return fits.length > 0 ? fits : [new Float64Array(moments.length)];
}

function fitPursuit(
  { x, target }: Dataset,
  hasIntercept: boolean,
  maxColumns: number,
  targetError?: number,
): LinearWeights {
  return withLeastSquares(x, target.values, hasIntercept, (problem) =>
    problem.withIntercepts(pursuitPath(problem, maxColumns, targetError).slice(-1)),
  );
}

const tenthOf = (columns: number, minimum: number): number => Math.max(minimum, Math.floor(columns / 10));

export const orthogonalMatchingPursuit = defineModel({
  ...REGRESSOR,
  name: "OrthogonalMatchingPursuit",
  about:
    "Picks a few columns, each time the one that best matches what is still unexplained, and fits a line to those.",
  params: {
    n_nonzero_coefs: int({
      default: null,
      min: 1,
      values: [null],
      search: [1, 100],
      log: true,
      grid: [3, 10, 30, 100],
      about: "How many columns to pick; null means a tenth of them.",
    }),
    tol: float({
      default: null,
      min: 0,
      values: [null],
      about:
        "If set, columns are picked until the sum of squared errors is this small, however many that takes.",
    }),
    fit_intercept: fitIntercept,
  },
  cost: (shape, { n_nonzero_coefs, tol }) =>
    stepwiseCost(shape, tol === null ? (n_nonzero_coefs ?? tenthOf(shape.columns, 1)) : Infinity),
  fit: (x, target, { n_nonzero_coefs, tol, fit_intercept }) =>
    tol === null
      ? fitPursuit({ x, target }, fit_intercept, n_nonzero_coefs ?? tenthOf(x.columns, 1))
      : fitPursuit({ x, target }, fit_intercept, Infinity, tol),
});

export const orthogonalMatchingPursuitCV = defineModel({
  ...REGRESSOR,
  name: "OrthogonalMatchingPursuitCV",
  about: "OrthogonalMatchingPursuit that uses inner folds to decide how many columns to pick.",
  params: {
    max_iter: int({
      default: null,
      min: 1,
      values: [null],
      search: [5, 100],
      log: true,
      grid: [10, 30, 100],
      about: "The most columns to pick; null means a tenth of them, and at least 5.",
    }),
    cv,
    fit_intercept: fitIntercept,
  },
  cost: (shape, params) =>
    foldCount(params.cv) * stepwiseCost(shape, params.max_iter ?? tenthOf(shape.columns, 5)),
  fit(x, target, params, context): TunedWeights {
    const maxColumns = params.max_iter ?? tenthOf(x.columns, 5);
    const losses = mapFolds({ x, target }, params.cv, context, (train, test) =>
      withLeastSquares(train.x, train.target.values, params.fit_intercept, (problem) =>
        meanSquaredErrors(problem.withIntercepts(pursuitPath(problem, maxColumns)), test),
      ),
    );
    const count = bestCandidate(losses) + 1;
    return { ...fitPursuit({ x, target }, params.fit_intercept, count), chosen: { n_nonzero_coefs: count } };
  },
  details: chosenSettings,
});
