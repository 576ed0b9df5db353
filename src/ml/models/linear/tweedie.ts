// Generalised linear models. Poisson and Gamma are the Tweedie distributions of power 1 and 2.

import { exp, log } from "../../../math/elementary.ts";
import type { DenseMatrix } from "../../../math/matrix.ts";
import { mean } from "../../../math/statistics.ts";
import { maxAbs, ones } from "../../../math/vectors.ts";
import { choice, float, type ValuesOf } from "../../search/params.ts";
import { type DataShape, defineModel, type Model } from "../model.ts";
import { TYPICAL_TAGS } from "../tags.ts";
import { REGRESSOR } from "./base.ts";
import { leastSquaresCost, solveRidge } from "./least-squares.ts";
import { alphaParam, gradientTolerance, maxIter } from "./params.ts";
import { unpackWeights, withDesignMatrix } from "./solvers/design-matrix.ts";
import { minimizeLoss, type SmoothLoss, smoothCost } from "./solvers/quasi-newton.ts";
import { fitIntercept, type LinearWeights, predictLinear } from "./weights.ts";

const shared = {
  alpha: alphaParam(1, [1e-4, 1e-3, 0.01, 0.1, 1, 10]),
  fit_intercept: fitIntercept,
  max_iter: maxIter(100),
  tol: gradientTolerance(1e-4),
};

interface Distribution {
  power: number;
  isLog: boolean;
}

interface GlmState extends LinearWeights {
  /** Present under the log link: the largest prediction allowed. */
  ceiling?: number;
}

/** An exponential magnifies extrapolation, so predictions stop at this multiple of the largest target. */
const MAX_EXTRAPOLATION = 10;

/** Half the mean deviance, up to a constant. Curvatures are the expected ones (Fisher scoring). */
function halfDeviance(targets: Float64Array, { power, isLog }: Distribution): SmoothLoss {
  const share = 1 / targets.length;
  return {
    outputs: 1,
    evaluate(scores, derivatives, curvatures) {
      let total = 0;
      for (let row = 0; row < targets.length; row++) {
        const logMean = isLog ? scores[row] : log(scores[row]);
        const expected = isLog ? exp(logMean) : scores[row];
        const factor = power === 1 ? 1 : exp((1 - power) * logMean);
        total += power === 2 ? logMean : (factor * expected) / (2 - power);
        total -= targets[row] * (power === 1 ? logMean : factor / (1 - power));
        const chain = isLog ? 1 : 1 / expected;
        derivatives[row] = share * factor * (expected - targets[row]) * chain;
        curvatures[row] = share * factor * expected * chain * chain;
      }
      return Number.isFinite(total) ? share * total : Infinity;
    },
  };
}

function fitGlm(
  x: DenseMatrix,
  values: Float64Array,
  distribution: Distribution,
  settings: ValuesOf<typeof shared>,
): GlmState {
  const { alpha, fit_intercept } = settings;
  const { power, isLog } = distribution;
  if (power === 0 && !isLog) return solveRidge(x, [values], ones(x.rows), alpha * x.rows, fit_intercept);
  // One fold's counts can all be zero, though the table's are not.
  const targetMean = Math.max(mean(values), 1e-100);
  const start = new Float64Array(x.columns + 1);
  if (fit_intercept) start[x.columns] = isLog ? log(targetMean) : targetMean;
  const point = withDesignMatrix(x, fit_intercept, (design) =>
    minimizeLoss(design, halfDeviance(values, distribution), { l1: 0, l2: alpha }, settings, start),
  );
  return {
    ...unpackWeights(point, x.columns),
    ...(isLog && { ceiling: MAX_EXTRAPOLATION * maxAbs(values) }),
  };
}

function predictGlm(state: GlmState, x: DenseMatrix): Float64Array {
  const { ceiling } = state;
  const scores = predictLinear(state, x);
  return ceiling === undefined ? scores : scores.map((score) => Math.min(exp(score), ceiling));
}

function checkSupport(values: Float64Array, { power, isLog }: Distribution): string | undefined {
  if (power >= 2 && values.some((value) => value <= 0)) {
    return "It needs a target above zero, and this one has zeros or negative values.";
  }
  if (power >= 1 && values.some((value) => value < 0)) return "It needs a target with no negative values.";
  if ((isLog || power !== 0) && !(mean(values) > 0)) return "It needs a target whose mean is above zero.";
  return undefined;
}

const cost = (shape: DataShape): number => smoothCost(shape, 25);

const GLM = {
  ...REGRESSOR,
  tags: { ...TYPICAL_TAGS.linear, predictionRule: "glm" },
  predict: predictGlm,
} as const;

function withPower(power: number, name: string, about: string): Model {
  const distribution = { power, isLog: true };
  return defineModel({
    ...GLM,
    name,
    about,
    params: shared,
    cost,
    validateTarget: ({ values }) => checkSupport(values, distribution),
    fit: (x, { values }, params) => fitGlm(x, values, distribution, params),
  });
}

export const poisson = withPower(
  1,
  "Poisson",
  "A model for counts, in which each column multiplies the prediction rather than adding to it.",
);

export const gamma = withPower(
  2,
  "Gamma",
  "A model for positive amounts, such as prices, whose errors grow in proportion to their size.",
);

function distributionOf({ power, link }: { power: number; link: string }): Distribution {
  return { power, isLog: link === "auto" ? power > 0 : link === "log" };
}

export const tweedie = defineModel({
  ...GLM,
  name: "Tweedie",
  about:
    "A linear model with a dial for how fast errors grow with the target; it suits amounts that are often zero.",
  params: {
    power: float({
      default: 0,
      about:
        "0 is the normal distribution, 1 Poisson, 2 gamma; between 1 and 2 suits amounts with many zeros.",
    }),
    link: choice({
      default: "auto",
      values: ["auto", "identity", "log"],
      about:
        'Whether the columns add up to the prediction or to its log; "auto" takes the log if power is above 0.',
    }),
    ...shared,
  },
  cost: (shape, params) =>
    params.power === 0 && params.link !== "log" ? leastSquaresCost(shape) : cost(shape),
  validateTarget({ values }, params) {
    const distribution = distributionOf(params);
    if (params.power > 0 && params.power < 1) return "No Tweedie distribution has a power between 0 and 1.";
    if (params.power !== 0 && !distribution.isLog && !params.fit_intercept) {
      return "With this power, the identity link needs an intercept to keep its predictions above zero.";
    }
    return checkSupport(values, distribution);
  },
  fit: (x, { values }, params) => fitGlm(x, values, distributionOf(params), params),
});
