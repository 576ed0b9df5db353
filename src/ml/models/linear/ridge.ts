import { weightsOf } from "../../target.ts";
import { BOTH_TASKS, defineModel } from "../model.ts";
import { leastSquaresCost, solveRidge } from "./least-squares.ts";
import { strength } from "./params.ts";
import { fitIntercept, predictLinear, signedOutputs } from "./weights.ts";

export const ridge = defineModel({
  name: "Ridge",
  about: "A straight-line fit that keeps its weights small, so that noise moves it less.",
  family: "linear",
  tasks: BOTH_TASKS,
  input: "dense",
  weighted: true,
  params: {
    alpha: { ...strength(1, [0.01, 0.1, 1, 10, 100, 1000]), search: [1e-3, 1e3] as const },
    fit_intercept: fitIntercept,
  },
  cost: leastSquaresCost,
  decides: () => true,
  fit: (x, target, { alpha, fit_intercept }) =>
    solveRidge(x, signedOutputs(target), weightsOf(target), alpha, fit_intercept),
  predict: predictLinear,
});
