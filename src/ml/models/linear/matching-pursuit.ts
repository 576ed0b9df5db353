import { indexOfMax } from "../../../math/arrays.ts";
import { dot } from "../../../math/statistics.ts";
import { float, int } from "../../search/params.ts";
import { defineModel } from "../model.ts";
import {
  bestCandidate,
  chosenSettings,
  foldCount,
  meanSquaredErrors,
  onFolds,
  type Rows,
  type Tuned,
} from "./inner-folds.ts";
import { cv } from "./params.ts";
import { REGRESSOR } from "./regressor.ts";
import { ActiveSet } from "./solvers/active-set.ts";
import { stepwiseCost } from "./solvers/least-angle.ts";
import { type Quadratic, withQuadratic } from "./solvers/quadratic.ts";
import { fitIntercept, type LinearWeights } from "./weights.ts";

/** Once this share of the squared error is left, the residual is only rounding. */
const EXHAUSTED = 1e-14;

/** The least-squares fit after each column is added. There is always one, if only of zeros. */
function pursue(quadratic: Quadratic, most: number, enough = 0): Float64Array[] {
  const { moments, squares } = quadratic;
  const active = new ActiveSet(quadratic.entry);
  const tried = new Uint8Array(moments.length);
  const fits: Float64Array[] = [];
  const matches = moments.map(Math.abs);
  while (fits.length < Math.min(most, quadratic.mostColumns)) {
    const column = indexOfMax(matches);
    if (!(matches[column] > 0)) break;
    tried[column] = 1;
    matches[column] = 0;
    if (!active.add(column)) continue;
    const weights = active.solve(moments);
    fits.push(weights);
    if (squares - dot(weights, moments) <= Math.max(enough, EXHAUSTED * squares)) break;
    const explained = quadratic.times(weights);
    for (let at = 0; at < matches.length; at++)
      if (!tried[at]) matches[at] = Math.abs(moments[at] - explained[at]);
  }
  return fits.length > 0 ? fits : [new Float64Array(moments.length)];
}

function fitPursuit(
  { x, target }: Rows,
  hasIntercept: boolean,
  most: number,
  enough?: number,
): LinearWeights {
  return withQuadratic(x, target.values, hasIntercept, (quadratic) =>
    quadratic.complete(pursue(quadratic, most, enough).slice(-1)),
  );
}

const tenthOf = (columns: number, least: number): number => Math.max(least, Math.floor(columns / 10));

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
  fit(x, target, params, context): Tuned {
    const most = params.max_iter ?? tenthOf(x.columns, 5);
    const losses = onFolds({ x, target }, params.cv, context, (train, test) =>
      withQuadratic(train.x, train.target.values, params.fit_intercept, (quadratic) =>
        meanSquaredErrors(quadratic.complete(pursue(quadratic, most)), test),
      ),
    );
    const count = bestCandidate(losses) + 1;
    return { ...fitPursuit({ x, target }, params.fit_intercept, count), chosen: { n_nonzero_coefs: count } };
  },
  details: chosenSettings,
});
