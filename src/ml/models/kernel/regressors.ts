import type { DenseMatrix } from "../../../math/matrix.ts";
import { mean, sum } from "../../../math/statistics.ts";
import { float } from "../../search/params.ts";
import { weightsOf } from "../../target.ts";
import { defineModel } from "../model.ts";
import { TYPICAL_TAGS } from "../tags.ts";
import { standardTarget } from "../wrappers/params.ts";
import { oneSidedBlock, solveDual } from "./dual.ts";
import { expansionOf, type KernelExpansion, predictExpansion } from "./expansion.ts";
import { kernelOf, nu, type SvmParams, solverLimits, svmC, svmCost, svmParams } from "./params.ts";
import type { DualProblem } from "./smo.ts";

type SvrState = KernelExpansion & { steps: number };

function fitSvr(x: DenseMatrix, problem: DualProblem, params: SvmParams): SvrState {
  const kernel = kernelOf(params, x);
  const { coefficients, biases, steps } = solveDual(kernel, x, problem, solverLimits(params, x.rows));
  return { ...expansionOf(kernel, x, coefficients, mean(biases)), steps };
}

const regressor = {
  family: "kernel",
  tags: { ...TYPICAL_TAGS.kernel, predictionRule: "kernelExpansion" },
  tasks: ["regression"],
  input: "dense",
  weighted: true,
  cost: svmCost,
  predict: (state: SvrState, x: DenseMatrix) => predictExpansion(state, x),
  details: ({ support, steps }: SvrState) => ({ n_support: support.rows, n_iter: steps }),
} as const;

export const svr = defineModel({
  ...regressor,
  name: "SVR",
  about:
    "Fits a smooth curve that ignores small errors, and is shaped only by the rows that lie far from it.",
  params: {
    C: svmC,
    epsilon: float({
      default: 0.1,
      min: 0,
      search: [0.01, 0.5],
      log: true,
      grid: [0.1, 0.3],
      about: "Errors up to this size cost nothing. It is on the scale of the transformed target.",
    }),
    ...svmParams,
    target_transform: standardTarget,
  },
  fit(x, target, params) {
    const highs = weightsOf(target).map((weight) => weight * params.C);
    const block = { coefficients: new Float64Array(x.rows), lows: highs.map((high) => -high), highs };
    return fitSvr(x, { targets: target.values, epsilon: params.epsilon, blocks: [block] }, params);
  },
});

export const nuSvr = defineModel({
  ...regressor,
  name: "NuSVR",
  about: "Fits a smooth curve with a band around it, just wide enough to leave out a chosen share of rows.",
  params: { nu, C: svmC, ...svmParams, target_transform: standardTarget },
  fit(x, target, params) {
    const bounds = weightsOf(target).map((weight) => weight * params.C);
    const total = (params.nu * sum(bounds)) / 2;
    const blocks = [bounds, bounds.map((bound) => -bound)].map((side) => oneSidedBlock(side, total));
    return fitSvr(x, { targets: target.values, epsilon: 0, blocks }, params);
  },
});
