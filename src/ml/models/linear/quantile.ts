import { mean } from "../../../math/statistics.ts";
import { float } from "../../search/params.ts";
import { defineModel } from "../model.ts";
import { strength } from "./params.ts";
import { REGRESSOR } from "./regressor.ts";
import { weightsAt, withDesign } from "./solvers/design-matrix.ts";
import { cornersCost, minimizeCorners } from "./solvers/interior-point.ts";
import { fitIntercept } from "./weights.ts";

const LIMITS = { max_iter: 100, tol: 1e-10 };

export const quantile = defineModel({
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
    alpha: strength(1, [1e-4, 1e-3, 0.01, 0.1, 1]),
    fit_intercept: fitIntercept,
  },
  cost: cornersCost,
  fit(x, { values }, { quantile: share, alpha, fit_intercept }) {
    // The solver starts from zero, so it is given a target that lies around there.
    const middle = fit_intercept ? mean(values) : 0;
    const errors = Array.from(values, (value, row) => ({
      reading: row,
      at: value - middle,
      under: share,
      over: 1 - share,
    }));
    const penalty = { l1: alpha * x.rows, l2: 0 };
    const point = withDesign(x, fit_intercept, (design) => minimizeCorners(design, errors, penalty, LIMITS));
    point[x.columns] += middle;
    return weightsAt(point, x.columns);
  },
});
