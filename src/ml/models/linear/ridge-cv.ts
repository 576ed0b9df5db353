import { pow } from "../../../math/elementary.ts";
import { dot, mean, sum } from "../../../math/statistics.ts";
import { addScaled, difference } from "../../../math/vectors.ts";
import { int, orList } from "../../search/params.ts";
import { weightsOf } from "../../target.ts";
import { BOTH_TASKS, defineModel } from "../model.ts";
import { outputCount } from "../scores.ts";
import { LINEAR } from "./base.ts";
import {
  bestCandidate,
  candidateCount,
  chosenSettings,
  type Dataset,
  geometricSteps,
  mapFolds,
  type TunedWeights,
} from "./inner-folds.ts";
import { solveRidge } from "./least-squares.ts";
import { cv } from "./params.ts";
import { unpackWeights, withDesignMatrix } from "./solvers/design-matrix.ts";
import { equationsCost, normalEquations } from "./solvers/normal-equations.ts";
import { principalComponents, spectrumCost } from "./solvers/spectrum.ts";
import { fitIntercept, predictLinear, signedOutputs } from "./weights.ts";

/** For each alpha, the squared error on the test rows, summed over the outputs. */
function heldOutLosses(train: Dataset, test: Dataset, alphas: number[], hasIntercept: boolean): Float64Array {
  return withDesignMatrix(train.x, hasIntercept, (design) => {
    const rowWeights = weightsOf(train.target);
    const equations = normalEquations(design, rowWeights);
    const rightSides = signedOutputs(train.target).map((output) =>
      design.gradient(output.map((value, row) => value * rowWeights[row])),
    );
    const targets = signedOutputs(test.target);
    return Float64Array.from(alphas, (alpha) => {
      const solve = equations(new Float64Array(design.columns).fill(alpha));
      const losses = rightSides.map((rhs, k) => {
        const fit = unpackWeights(solve(rhs), design.columns);
        const squares = difference(predictLinear(fit, test.x), targets[k]).map((error) => error * error);
        return mean(squares, test.target.weights);
      });
      return sum(losses);
    });
  });
}

/** Leaving a row out divides its residual by one minus its leverage, so no refit is needed. */
function leaveOneOutLosses({ x, target }: Dataset, alphas: number[], hasIntercept: boolean): Float64Array {
  const rowWeights = weightsOf(target);
  const components = withDesignMatrix(x, hasIntercept, (design) => principalComponents(design, rowWeights));
  const outputs = signedOutputs(target).map((output) => {
    const targetMean = hasIntercept ? mean(output, rowWeights) : 0;
    return output.map((value, row) => (value - targetMean) * Math.sqrt(rowWeights[row]));
  });
  const interceptShare = hasIntercept ? 1 / sum(rowWeights) : 0;
  return Float64Array.from(alphas, (alpha) => {
    const oneMinusLeverage = rowWeights.map((weight) => 1 - weight * interceptShare);
    const residuals = outputs.map((output) => output.slice());
    for (const { value, vector } of components) {
      const shrinkage = value / (value + alpha);
      for (let row = 0; row < x.rows; row++) oneMinusLeverage[row] -= shrinkage * vector[row] * vector[row];
      for (const residual of residuals) addScaled(residual, vector, -shrinkage * dot(vector, residual));
    }
    const errors = residuals.map((residual) => residual.map((value, row) => value / oneMinusLeverage[row]));
    return sum(errors.map((each) => dot(each, each)));
  });
}

function decadesAroundOne(count: number): number[] {
  const span = pow(10, Math.min(count - 1, 20));
  return geometricSteps(1 / Math.sqrt(span), span, count);
}

export const ridgeCV = defineModel({
  ...LINEAR,
  name: "RidgeCV",
  aliases: ["RidgeClassifierCV"],
  about: "Ridge that tries several strengths of penalty on inner folds and keeps the best.",
  tasks: BOTH_TASKS,
  weighted: true,
  params: {
    alphas: orList(
      int({
        default: 3,
        min: 1,
        search: [3, 9],
        grid: [3, 9],
        about: "The alphas to try, or how many, ten times apart and centred on 1: three are 0.1, 1 and 10.",
      }),
    ),
    cv: {
      ...cv,
      about: "How many inner folds; null leaves out one row at a time, or with groups or time order means 5.",
    },
    fit_intercept: fitIntercept,
  },
  cost(shape, { alphas, cv: folds }) {
    const tried = candidateCount(alphas);
    const { rows, columns, classes } = shape;
    const scoring = tried * outputCount(classes) * rows * (5 * Math.min(rows, columns) + 100);
    if (folds === null) return scoring + spectrumCost(shape);
    return scoring + folds * equationsCost(shape) * (columns > rows ? tried : 1.5);
  },
  hasDecisionFunction: () => true,
  fit(x, target, { alphas: given, cv: folds, fit_intercept }, context): TunedWeights {
    const alphas = typeof given === "number" ? decadesAroundOne(given) : [...given];
    const losses =
      folds === null && context.splitter.rowsAreIndependent
        ? [leaveOneOutLosses({ x, target }, alphas, fit_intercept)]
        : mapFolds({ x, target }, folds, context, (train, test) =>
            heldOutLosses(train, test, alphas, fit_intercept),
          );
    const alpha = alphas[bestCandidate(losses)];
    return {
      ...solveRidge(x, signedOutputs(target), weightsOf(target), alpha, fit_intercept),
      chosen: { alpha },
    };
  },
  details: chosenSettings,
});
