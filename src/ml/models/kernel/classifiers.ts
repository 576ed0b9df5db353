import { tally } from "../../../math/arrays.ts";
import { sum } from "../../../math/statistics.ts";
import { defineModel } from "../model.ts";
import { TYPICAL_TAGS } from "../tags.ts";
import { oneSidedBlock, solveDual } from "./dual.ts";
import { fitOneVsOne, type OneVsOneSvm, predictOneVsOne } from "./one-vs-one.ts";
import { kernelOf, nu, solverLimits, svmC, svmCost, svmParams } from "./params.ts";

const classifier = {
  family: "kernel",
  tags: { ...TYPICAL_TAGS.kernel, predictionRule: "oneVsOne" },
  tasks: ["classification"],
  input: "dense",
  cost: svmCost,
  hasDecisionFunction: () => true,
  predict: predictOneVsOne,
  details: ({ support, steps }: OneVsOneSvm) => ({ n_support: support.rows, n_iter: steps }),
} as const;

export const svc = defineModel({
  ...classifier,
  name: "SVC",
  about: "Draws a curved boundary between the classes that stays as far as it can from the nearest rows.",
  weighted: true,
  params: { C: svmC, ...svmParams },
  fit(x, target, params) {
    const kernel = kernelOf(params, x);
    return fitOneVsOne(kernel, x, target, (pair, signs, weights) => {
      const blocks = [oneSidedBlock(signs.map((sign, row) => sign * params.C * weights[row]))];
      const problem = { targets: signs, epsilon: 0, blocks };
      const solution = solveDual(kernel, pair, problem, solverLimits(params, pair.rows));
      return { ...solution, intercept: solution.biases[0] };
    });
  },
});

export const nuSvc = defineModel({
  ...classifier,
  name: "NuSVC",
  about: "Draws a curved boundary between the classes, given the share of rows that may lie too close to it.",
  params: { nu, ...svmParams },
  validateTarget({ values, classes }, params) {
    const sizes = tally(values, classes).filter((size) => size > 0);
    const [smallest, largest] = [Math.min(...sizes), Math.max(...sizes)];
    const maxNu = (2 * smallest) / (smallest + largest);
    if (params.nu <= maxNu) return undefined;
    const advised = Number((maxNu * 0.95).toPrecision(2));
    return `Classes of ${smallest} and ${largest} rows are too uneven for nu = ${params.nu}. Set nu to ${advised} or less, or use SVC.`;
  },
  fit(x, target, params) {
    const kernel = kernelOf(params, x);
    return fitOneVsOne(kernel, x, target, (pair, signs) => {
      const smaller = (pair.rows - Math.abs(sum(signs))) / 2;
      // A fold may be more uneven than the table that nu was checked on.
      const total = Math.min((params.nu * pair.rows) / 2, smaller);
      const blocks = [-1, 1].map((side) =>
        oneSidedBlock(
          signs.map((sign) => (sign === side ? side : 0)),
          total,
        ),
      );
      const problem = { targets: new Float64Array(pair.rows), epsilon: 0, blocks };
      const limits = solverLimits(params, pair.rows);
      const { coefficients, biases, steps } = solveDual(kernel, pair, problem, limits);
      // Scaled so that the margin's edges are at ±1, unless the classes overlap too much to leave a margin.
      const margin = Math.max((biases[0] - biases[1]) / 2, params.tol);
      return {
        coefficients: coefficients.map((coefficient) => coefficient / margin),
        intercept: (biases[0] + biases[1]) / 2 / margin,
        steps,
      };
    });
  },
});
