import { choice, float } from "../../search/params.ts";
import { weightsOf } from "../../target.ts";
import { leastSquaresCost, solveRidge } from "../linear/least-squares.ts";
import { predictLinear } from "../linear/weights.ts";
import { defineModel } from "../model.ts";
import { TYPICAL_TAGS } from "../tags.ts";
import { standardTarget } from "../wrappers/params.ts";
import { expansionOf, predictExpansion } from "./expansion.ts";
import { MAX_SYSTEM_ROWS, solveKernelSystem, systemCost } from "./kernel-system.ts";
import { kernelOf, svmParams } from "./params.ts";

export const kernelRidge = defineModel({
  name: "KernelRidge",
  about: "Ridge regression on how alike each row is to every training row, which lets the fit curve.",
  family: "kernel",
  tags: { ...TYPICAL_TAGS.kernel, maxRows: MAX_SYSTEM_ROWS, predictionRule: "kernelExpansion" },
  tasks: ["regression"],
  input: "dense",
  params: {
    alpha: float({
      default: 1,
      min: 0,
      search: [1e-3, 100],
      log: true,
      grid: [0.01, 0.1, 1],
      about: "How strongly the fit is smoothed.",
    }),
    kernel: choice({
      default: "linear",
      values: ["linear", "rbf", "poly"],
      grid: ["linear", "rbf"],
      about: svmParams.kernel.about,
    }),
    gamma: float({
      default: null,
      values: [null],
      min: 0,
      search: [1e-4, 1],
      log: true,
      grid: [null, 0.01],
      about: "Higher makes each row's reach shorter; null is 1 / columns.",
    }),
    degree: svmParams.degree,
    coef0: float({ default: 1, min: 0, about: "The constant inside the poly kernel." }),
    target_transform: standardTarget,
  },
  cost: (shape, { kernel }) =>
    kernel === "linear" ? leastSquaresCost(shape) : systemCost(shape.rows, shape.columns),
  fit(x, target, params) {
    // The same fit, with no matrix of rows by rows.
    if (params.kernel === "linear")
      return solveRidge(x, [target.values], weightsOf(target), params.alpha, false);
    const kernel = kernelOf({ ...params, gamma: params.gamma ?? "auto" }, x);
    return expansionOf(kernel, x, solveKernelSystem(kernel, x, target.values, params.alpha).coefficients);
  },
  predict: (state, x) => ("support" in state ? predictExpansion(state, x) : predictLinear(state, x)),
});
