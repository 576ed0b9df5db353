import { dot, mean, standardDeviation } from "../../../math/statistics.ts";
import { difference } from "../../../math/vectors.ts";
import { float } from "../../search/params.ts";
import { defineModel } from "../model.ts";
import { REGRESSOR } from "./base.ts";
import { alphaParam, gradientTolerance, maxIter } from "./params.ts";
import { unpackWeights, withDesignMatrix } from "./solvers/design-matrix.ts";
import { POINT_LOSSES } from "./solvers/point-losses.ts";
import { minimizeLoss, type SmoothLoss, smoothCost } from "./solvers/quasi-newton.ts";
import { fitIntercept } from "./weights.ts";

/** As a share of the target's standard deviation. At a scale of zero the loss would not be differentiable. */
const MIN_SCALE = 1e-6;

/** The scale that minimises the loss, by Newton's method from above. It ends when the set of outliers is stable. */
function bestScale(errors: Float64Array, epsilon: number, minScale: number): number {
  let square = dot(errors, errors) / errors.length;
  while (square > minScale * minScale) {
    const limit = epsilon * epsilon * square;
    let [inside, outliers] = [0, 0];
    for (let row = 0; row < errors.length; row++) {
      const squared = errors[row] * errors[row];
      if (squared > limit) outliers++;
      else inside += squared;
    }
    const next = inside / (errors.length - epsilon * epsilon * outliers);
    if (!(next < square)) break;
    square = Math.max(0, next);
  }
  return Math.max(minScale, Math.sqrt(square));
}

/** Huber's loss at its best scale (Owen, 2007), so that `epsilon` counts in units of the noise. */
function scaledHuberLoss(targets: Float64Array, epsilon: number): SmoothLoss {
  const { value, slope } = POINT_LOSSES.huber(epsilon);
  const minScale = MIN_SCALE * (standardDeviation(targets) || 1);
  const share = 2 / targets.length;
  return {
    outputs: 1,
    evaluate(scores, derivatives, curvatures) {
      const errors = difference(scores, targets);
      const scale = bestScale(errors, epsilon, minScale);
      let total = 0;
      for (let row = 0; row < errors.length; row++) {
        const error = errors[row] / scale;
        total += value(error, 0);
        derivatives[row] = share * slope(error, 0);
        // An outlier's true curvature is zero. A little damps the step of a column that only outliers use.
        curvatures[row] =
          (share / scale) * (Math.abs(error) <= epsilon ? 1 : (0.2 * epsilon) / Math.abs(error));
      }
      return scale * (1 + share * total);
    },
  };
}

export const huber = defineModel({
  ...REGRESSOR,
  name: "Huber",
  about:
    "A straight-line fit that counts large errors by their size, not its square, so outliers pull it less.",
  params: {
    epsilon: float({
      default: 1.35,
      min: 1,
      search: [1.05, 3],
      grid: [1.1, 1.35, 2],
      about: "How many times the noise an error must be to count as an outlier.",
    }),
    alpha: alphaParam(1e-4, [1e-6, 1e-4, 0.01, 1, 100]),
    fit_intercept: fitIntercept,
    max_iter: maxIter(100),
    tol: gradientTolerance(1e-5),
  },
  cost: (shape) => smoothCost(shape, shape.rows > 20 * shape.columns ? 40 : 150),
  fit: (x, { values }, params) =>
    withDesignMatrix(x, params.fit_intercept, (design) => {
      const penalty = { l1: 0, l2: (2 * params.alpha) / x.rows };
      const start = new Float64Array(x.columns + 1);
      if (params.fit_intercept) start[x.columns] = mean(values);
      const loss = scaledHuberLoss(values, params.epsilon);
      return unpackWeights(minimizeLoss(design, loss, penalty, params, start), x.columns);
    }),
});
