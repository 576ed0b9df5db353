import { tally } from "../../../math/arrays.ts";
import { sum } from "../../../math/statistics.ts";
import { defineModel } from "../model.ts";
import { KERNEL_TAGS } from "../tags.ts";
import { oneSidedPart, solveDual } from "./dual.ts";
import { fitPairs, type OneVsOneSvm, predictPairs } from "./one-vs-one.ts";
import { kernelOf, limitsOf, machineCost, machineParams, nu, penalty } from "./params.ts";

const classifier = {
  family: "kernel",
  tags: { ...KERNEL_TAGS, predictionRule: "oneVsOne" },
  tasks: ["classification"],
  input: "dense",
  cost: machineCost,
  hasDecisionFunction: () => true,
  predict: predictPairs,
  details: ({ support, steps }: OneVsOneSvm) => ({ n_support: support.rows, n_iter: steps }),
} as const;

export const svc = defineModel({
  ...classifier,
  name: "SVC",
  about: "Draws a curved boundary between the classes that stays as far as it can from the nearest rows.",
  weighted: true,
  params: { C: penalty, ...machineParams },
  fit(x, target, params) {
    const kernel = kernelOf(params, x);
    return fitPairs(kernel, x, target, (pair, signs, weights) => {
      const parts = [oneSidedPart(signs.map((sign, row) => sign * params.C * weights[row]))];
      const solution = solveDual(
        kernel,
        pair,
        { goals: signs, epsilon: 0, parts },
        limitsOf(params, pair.rows),
      );
      return { ...solution, intercept: solution.levels[0] };
    });
  },
});

export const nuSvc = defineModel({
  ...classifier,
  name: "NuSVC",
  about: "Draws a curved boundary between the classes, given the share of rows that may lie too close to it.",
  params: { nu, ...machineParams },
  validateTarget({ values, classes }, params) {
    const sizes = tally(values, classes).filter((size) => size > 0);
    const [fewest, most] = [Math.min(...sizes), Math.max(...sizes)];
    const highest = (2 * fewest) / (fewest + most);
    if (params.nu <= highest) return undefined;
    const advised = Number((highest * 0.95).toPrecision(2));
    return `Classes of ${fewest} and ${most} rows are too uneven for nu = ${params.nu}. Set nu to ${advised} or less, or use SVC.`;
  },
  fit(x, target, params) {
    const kernel = kernelOf(params, x);
    return fitPairs(kernel, x, target, (pair, signs) => {
      const smaller = (pair.rows - Math.abs(sum(signs))) / 2;
      // A fold may be more uneven than the table that nu was checked on.
      const total = Math.min((params.nu * pair.rows) / 2, smaller);
      const parts = [-1, 1].map((side) =>
        oneSidedPart(
          signs.map((sign) => (sign === side ? side : 0)),
          total,
        ),
      );
      const problem = { goals: new Float64Array(pair.rows), epsilon: 0, parts };
      const { coefficients, levels, steps } = solveDual(kernel, pair, problem, limitsOf(params, pair.rows));
      // Scaled so that the margin's edges are at ±1, unless the classes overlap too much to leave a margin.
      const margin = Math.max((levels[0] - levels[1]) / 2, params.tol);
      return {
        coefficients: coefficients.map((coefficient) => coefficient / margin),
        intercept: (levels[0] + levels[1]) / 2 / margin,
        steps,
      };
    });
  },
});
