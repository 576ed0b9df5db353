import { dot, mean, sum, variance } from "../../../math/statistics.ts";
import { addScaled, ones } from "../../../math/vectors.ts";
import { float, type Param, type ValuesOf } from "../../search/params.ts";
import { defineModel } from "../model.ts";
import { standardTarget } from "../wrappers/params.ts";
import { REGRESSOR } from "./base.ts";
import { chosenSettings, type Dataset, type TunedWeights } from "./inner-folds.ts";
import { solveRidge } from "./least-squares.ts";
import { maxIter } from "./params.ts";
import { withDesignMatrix } from "./solvers/design-matrix.ts";
import { principalComponents, spectrumCost } from "./solvers/spectrum.ts";
import { fitIntercept } from "./weights.ts";

const prior = (about: string): Param<number> => float({ default: 1e-6, min: 0, about });
const initialPrecision = (about: string): Param<number | null> =>
  float({ default: null, min: 1e-300, values: [null], about });

const params = {
  alpha_1: prior("The shape of the gamma prior on the noise's precision."),
  alpha_2: prior("The rate of the gamma prior on the noise's precision."),
  lambda_1: prior("The shape of the gamma prior on the weights' precision."),
  lambda_2: prior("The rate of the gamma prior on the weights' precision."),
  alpha_init: initialPrecision(
    "The first guess at the noise's precision; null means one over the target's variance.",
  ),
  lambda_init: initialPrecision("The first guess at the weights' precision; null means 1."),
  fit_intercept: fitIntercept,
  max_iter: maxIter(300),
  tol: float({
    default: 1e-3,
    min: 0,
    about: "The solver stops when the weights move less than this in all.",
  }),
  target_transform: standardTarget,
};

/** Evidence maximisation by MacKay's updates. `alpha` is the noise's precision and `lambda` the weights'. */
function estimatePrecisions(
  { x, target }: Dataset,
  settings: ValuesOf<typeof params>,
): { alpha: number; lambda: number } {
  const components = withDesignMatrix(x, settings.fit_intercept, (design) =>
    principalComponents(design, ones(x.rows)),
  );
  const targetMean = settings.fit_intercept ? mean(target.values) : 0;
  const unexplained = target.values.map((value) => value - targetMean);
  const projections = components.map(({ vector }) => dot(vector, unexplained));
  for (const [k, { vector }] of components.entries()) addScaled(unexplained, vector, -projections[k]);
  const minSquaredError = dot(unexplained, unexplained);

  let alpha = settings.alpha_init ?? 1 / (variance(target.values) + Number.EPSILON);
  let lambda = settings.lambda_init ?? 1;
  let previous: number[] | undefined;
  for (let iteration = 0; iteration < settings.max_iter; iteration++) {
    const shrinkage = components.map(({ value }) => value / (value + lambda / alpha));
    const weights = components.map(({ value }, k) => (shrinkage[k] * projections[k]) / Math.sqrt(value));
    const shrunkAway = projections.map((load, k) => (1 - shrinkage[k]) * load);
    const nextLambda =
      (sum(shrinkage) + 2 * settings.lambda_1) / (dot(weights, weights) + 2 * settings.lambda_2);
    const nextAlpha =
      (x.rows - sum(shrinkage) + 2 * settings.alpha_1) /
      (minSquaredError + dot(shrunkAway, shrunkAway) + 2 * settings.alpha_2);
    // With flat priors, a perfect or an empty fit has no finite precision.
    if (!Number.isFinite(nextLambda + nextAlpha + nextLambda / nextAlpha)) break;
    [alpha, lambda] = [nextAlpha, nextLambda];
    if (previous && sum(previous.map((weight, k) => Math.abs(weight - weights[k]))) < settings.tol) break;
    previous = weights;
  }
  return { alpha, lambda };
}

export const bayesianRidge = defineModel({
  ...REGRESSOR,
  name: "BayesianRidge",
  about: "Ridge that works out from the data how noisy it is, and so how hard to hold the weights down.",
  params,
  cost: spectrumCost,
  fit(x, target, settings): TunedWeights {
    const chosen = estimatePrecisions({ x, target }, settings);
    const ridge = chosen.lambda / chosen.alpha;
    return { ...solveRidge(x, [target.values], ones(x.rows), ridge, settings.fit_intercept), chosen };
  },
  details: chosenSettings,
});
