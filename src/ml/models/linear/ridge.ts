import { standardizer, sum } from "../../../math/statistics.ts";
import { weightsOf } from "../../target.ts";
import { BOTH_TASKS, defineModel, type SparseForm } from "../model.ts";
import { LINEAR } from "./base.ts";
import { leastSquaresCost, solveRidge } from "./least-squares.ts";
import { alphaParam } from "./params.ts";
import { fitSparse, marginLoss, predictSparse, type SparseWeights, sparseCost } from "./sparse.ts";
import { fitIntercept, signedOutputs } from "./weights.ts";

const SQUARED_ERROR = { isHinge: false, epsilon: 0, huberDelta: Infinity };

/** The solver's numbers are f32, so it gets a target of unit size. */
const sparse: SparseForm<{ alpha: number; fit_intercept: boolean }, SparseWeights> = {
  cost: (shape) => sparseCost(shape, 25),
  fit(x, target, { alpha, fit_intercept }) {
    const own = target.task === "regression" ? standardizer(target.values) : { center: 0, scale: 1 };
    const center = fit_intercept ? own.center : 0;
    const values = target.values.map((value) => (value - center) / own.scale);
    const penalty = (2 * alpha) / sum(weightsOf(target));
    const { byColumn, intercepts } = fitSparse(
      x,
      marginLoss({ ...target, values }, SQUARED_ERROR),
      { others: penalty, terms: penalty, intercept: fit_intercept ? 0 : undefined },
      { max_iter: 300, tol: 2e-5 },
    );
    return { byColumn, unit: own.scale, intercepts: intercepts.map((each) => center + own.scale * each) };
  },
  predict: predictSparse,
};

export const ridge = defineModel({
  ...LINEAR,
  name: "Ridge",
  about: "A straight-line fit that keeps its weights small, so that noise moves it less.",
  tasks: BOTH_TASKS,
  weighted: true,
  params: {
    alpha: { ...alphaParam(1, [0.01, 0.1, 1, 10, 100, 1000]), search: [1e-3, 1e3] as const },
    fit_intercept: fitIntercept,
  },
  cost: leastSquaresCost,
  hasDecisionFunction: () => true,
  fit: (x, target, { alpha, fit_intercept }) =>
    solveRidge(x, signedOutputs(target), weightsOf(target), alpha, fit_intercept),
  sparse,
});
