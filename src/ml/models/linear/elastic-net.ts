import { maxAbs } from "../../../math/vectors.ts";
import { float, int, orList, type ValuesOf } from "../../search/params.ts";
import { type DataShape, defineModel, type FitContext } from "../model.ts";
import { standardTarget } from "../wrappers/params.ts";
import { REGRESSOR } from "./base.ts";
import {
  bestCandidate,
  candidateCount,
  chosenSettings,
  type Dataset,
  foldCount,
  geometricSteps,
  mapFolds,
  meanSquaredErrors,
  type TunedWeights,
} from "./inner-folds.ts";
import { cv, l1Ratio, lassoAlpha, maxIter, mixedPenalty, positive } from "./params.ts";
import { CoordinateDescent } from "./solvers/coordinate-descent.ts";
import { type LeastSquaresProblem, withLeastSquares } from "./solvers/least-squares-problem.ts";
import { equationsCost } from "./solvers/normal-equations.ts";
import { fitIntercept, type LinearWeights } from "./weights.ts";

const descent = {
  fit_intercept: fitIntercept,
  positive,
  max_iter: maxIter(1000),
  tol: float({
    default: 1e-4,
    min: 0,
    about: "The solver stops when no step moves the fit by more than this share of the target's spread.",
  }),
};

const search = {
  alphas: orList(
    int({ default: 100, min: 1, aliases: ["n_alphas"], about: "The values of alpha to try, or how many." }),
  ),
  eps: float({
    default: 1e-3,
    min: 1e-12,
    max: 1,
    about: "The smallest alpha tried, as a share of the largest.",
  }),
  cv,
  ...descent,
};

const l1_ratio = { ...l1Ratio(0.5), search: [0.05, 1] as const, grid: [0.1, 0.5, 0.9] };

type DescentParams = ValuesOf<typeof descent>;

/** With no L1 part, no alpha sets every weight to zero, so the path starts as if there were this much. */
const MIN_L1_SHARE = 1e-3;

/** The alpha from which every weight is zero. */
function alphaMax({ moments, rows }: LeastSquaresProblem, l1Share: number, settings: DescentParams): number {
  const correlations = settings.positive ? moments.map((moment) => Math.max(moment, 0)) : moments;
  return maxAbs(correlations) / rows / Math.max(l1Share, MIN_L1_SHARE);
}

/** Minimises half the mean squared error plus the penalty, at each alpha in turn. */
function fitPath(
  problem: LeastSquaresProblem,
  alphas: readonly number[],
  l1Share: number,
  settings: DescentParams,
): Float64Array[] {
  const { moments, rows, squares } = problem;
  const solver = new CoordinateDescent(problem, moments, new Float64Array(moments.length));
  return alphas.map((alpha) => {
    const { l1, l2 } = mixedPenalty(alpha * rows, l1Share);
    solver.solve({
      l1: new Float64Array(moments.length).fill(l1),
      l2,
      positive: settings.positive,
      maxSweeps: settings.max_iter,
      tolerance: settings.tol * settings.tol * squares,
    });
    return solver.weights.slice();
  });
}

/** Warm starts along a path down to alpha. From a cold start, a small alpha activates far too many columns at once. */
function fitWithWarmStarts(
  problem: LeastSquaresProblem,
  alpha: number,
  l1Share: number,
  settings: DescentParams,
): LinearWeights {
  const largest = alphaMax(problem, l1Share, settings);
  const stages = geometricSteps(largest / 3, 1e-4, 9).filter((stage) => stage > alpha);
  return problem.withIntercepts(fitPath(problem, [...stages, alpha], l1Share, settings).slice(-1));
}

function fitElasticNet(
  { x, target }: Dataset,
  l1Share: number,
  params: DescentParams & { alpha: number },
): LinearWeights {
  return withLeastSquares(x, target.values, params.fit_intercept, (problem) =>
    fitWithWarmStarts(problem, params.alpha, l1Share, params),
  );
}

function fitElasticNetCV(
  rows: Dataset,
  l1Shares: readonly number[],
  params: ValuesOf<typeof search>,
  context: FitContext,
): TunedWeights {
  return withLeastSquares(rows.x, rows.target.values, params.fit_intercept, (whole) => {
    const paths = l1Shares.map((l1Share) => ({
      l1Share,
      alphas:
        typeof params.alphas === "number"
          ? geometricSteps(alphaMax(whole, l1Share, params), params.eps, params.alphas)
          : params.alphas.toSorted((a, b) => b - a),
    }));
    const losses = mapFolds(rows, params.cv, context, ({ x, target }, test) =>
      withLeastSquares(x, target.values, params.fit_intercept, (part) =>
        meanSquaredErrors(
          part.withIntercepts(paths.flatMap(({ alphas, l1Share }) => fitPath(part, alphas, l1Share, params))),
          test,
        ),
      ),
    );
    const candidates = paths.flatMap(({ alphas, l1Share }) =>
      alphas.map((alpha) => ({ alpha, l1_ratio: l1Share })),
    );
    const chosen = candidates[bestCandidate(losses)];
    return {
      ...fitWithWarmStarts(whole, chosen.alpha, chosen.l1_ratio, params),
      chosen: l1Shares.length > 1 ? chosen : { alpha: chosen.alpha },
    };
  });
}

function pathCost(shape: DataShape, alphas: number): number {
  const { rows, columns } = shape;
  const sweeps = alphas * columns * Math.min(rows, columns) * (columns > rows ? 10 : 30);
  return (
    sweeps + (columns > rows ? 0 : equationsCost(shape)) + rows * (5 * columns + alphas * (5 + 0.1 * columns))
  );
}

const netCost = (shape: DataShape): number => pathCost(shape, 25);
const searchCost = (shape: DataShape, params: ValuesOf<typeof search>): number =>
  foldCount(params.cv) * pathCost(shape, candidateCount(params.alphas));

export const lasso = defineModel({
  ...REGRESSOR,
  name: "Lasso",
  about: "A straight-line fit that sets the weights of unhelpful columns to exactly zero.",
  params: { alpha: lassoAlpha, ...descent },
  cost: netCost,
  fit: (x, target, params) => fitElasticNet({ x, target }, 1, params),
});

export const elasticNet = defineModel({
  ...REGRESSOR,
  name: "ElasticNet",
  about: "A blend of Lasso and Ridge: it drops unhelpful columns, and shares weight among similar ones.",
  params: { alpha: lassoAlpha, l1_ratio, ...descent },
  cost: netCost,
  fit: (x, target, params) => fitElasticNet({ x, target }, params.l1_ratio, params),
});

export const lassoCV = defineModel({
  ...REGRESSOR,
  name: "LassoCV",
  about: "Lasso that tries many strengths of penalty on inner folds and keeps the best.",
  params: search,
  cost: searchCost,
  fit: (x, target, params, context) => fitElasticNetCV({ x, target }, [1], params, context),
  details: chosenSettings,
});

export const elasticNetCV = defineModel({
  ...REGRESSOR,
  name: "ElasticNetCV",
  about: "ElasticNet that tries many strengths of penalty on inner folds and keeps the best.",
  // The alphas scale with the target, so on a large one such as prices even the smallest L2 part would be too strong.
  params: { l1_ratio: orList(l1_ratio), ...search, target_transform: standardTarget },
  cost: (shape, params) => [params.l1_ratio].flat().length * searchCost(shape, params),
  fit: (x, target, params, context) =>
    fitElasticNetCV({ x, target }, [params.l1_ratio].flat(), params, context),
  details: chosenSettings,
});
