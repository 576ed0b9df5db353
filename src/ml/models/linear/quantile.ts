import { mean } from "../../../math/statistics.ts";
import { float } from "../../search/params.ts";
import { defineModel } from "../model.ts";
import { REGRESSOR } from "./base.ts";
import { alphaParam } from "./params.ts";
import { unpackWeights, withDesignMatrix } from "./solvers/design-matrix.ts";
import { interiorPointCost, minimizePiecewiseLinear } from "./solvers/interior-point.ts";
import { fitIntercept } from "./weights.ts";

const LIMITS = { max_iter: 100, tol: 1e-10 };

export const quantileRegressor = defineModel({
  ...REGRESSOR,
  name: "Quantile",
  about:
    "Fits a line to the median, or to another quantile, so that a chosen share of the rows lies below it.",
  params: {
    quantile: float({
      default: 0.5,
      min: 1e-6,
      max: 1 - 1e-6,
      about: "The share of rows to lie below the line.",
    }),
    alpha: alphaParam(1, [1e-4, 1e-3, 0.01, 0.1, 1]),
    fit_intercept: fitIntercept,
  },
  cost: interiorPointCost,
  fit(x, { values }, { quantile: share, alpha, fit_intercept }) {
    // The solver starts from zero, so it is given a target that lies around there.
    const targetMean = fit_intercept ? mean(values) : 0;
    const errors = Array.from(values, (value, row) => ({
      variable: row,
      at: value - targetMean,
      under: share,
      over: 1 - share,
    }));
    const penalty = { l1: alpha * x.rows, l2: 0 };
    const point = withDesignMatrix(x, fit_intercept, (design) =>
      minimizePiecewiseLinear(design, errors, penalty, LIMITS),
    );
    point[x.columns] += targetMean;
    return unpackWeights(point, x.columns);
  },
});
