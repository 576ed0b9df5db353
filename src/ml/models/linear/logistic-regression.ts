import { sigmoid, softmaxInPlace, softplus } from "../../../math/elementary.ts";
import { withArena } from "../../../math/kernels/arena.ts";
import { minimize, type Objective } from "../../../math/lbfgs.ts";
import { ResidentMatrix } from "../../../math/matrix.ts";
import { sum } from "../../../math/statistics.ts";
import { float, int } from "../../search/params.ts";
import { type Target, weightsOf } from "../../target.ts";
import { defineModel } from "../model.ts";
import {
  fitIntercept,
  type LinearWeights,
  linearScores,
  predictLinear,
  scoresToProbabilities,
} from "./weights.ts";

function unpack(point: Float64Array, outputs: number): LinearWeights {
  return { weights: point.slice(0, -outputs), intercepts: point.slice(-outputs) };
}

function meanLogLoss(
  x: ResidentMatrix,
  target: Target,
  outputs: number,
  C: number,
  hasIntercept: boolean,
): Objective {
  const rowWeights = weightsOf(target);
  const total = sum(rowWeights);
  return (point, gradient) => {
    const state = unpack(point, outputs);
    const slopes = linearScores(state, x);
    let loss = 0;
    gradient.fill(0);
    for (let row = 0; row < x.rows; row++) {
      const [start, label, share] = [row * outputs, target.values[row], rowWeights[row] / total];
      if (outputs === 1) {
        loss += share * (softplus(slopes[row]) - label * slopes[row]);
        slopes[row] = sigmoid(slopes[row]) - label;
      } else {
        const own = slopes[start + label];
        loss += share * (softmaxInPlace(slopes, start, outputs) - own);
        slopes[start + label] -= 1;
      }
      for (let k = 0; k < outputs; k++) {
        slopes[start + k] *= share;
        if (hasIntercept) gradient[state.weights.length + k] += slopes[start + k];
      }
    }
    gradient.set(x.combineRows(slopes, outputs));
    state.weights.forEach((weight, at) => {
      loss += (weight * weight) / (2 * C * total);
      gradient[at] += weight / (C * total);
    });
    return loss;
  };
}

export const logisticRegression = defineModel({
  name: "LogisticRegression",
  about: "Adds up the columns, each times a weight, and turns the total into a probability.",
  family: "linear",
  tasks: ["classification"],
  input: "dense",
  weighted: true,
  params: {
    C: float({
      default: 1,
      min: 1e-12,
      search: [1e-3, 1e3],
      log: true,
      grid: [0.01, 0.03, 0.1, 0.3, 1, 10, 100],
      about: "How freely the weights may grow.",
    }),
    fit_intercept: fitIntercept,
    max_iter: int({ default: 300, min: 1, about: "The most steps the solver takes." }),
    tol: float({ default: 1e-4, min: 0, about: "The solver stops when no slope is steeper than this." }),
  },
  cost: ({ rows, columns, classes }) => 60 * rows * (classes > 2 ? classes : 1) * (columns * 0.4 + 20),
  fit: (matrix, target, { C, fit_intercept, max_iter, tol }) =>
    withArena((arena) => {
      const outputs = target.classes > 2 ? target.classes : 1;
      const objective = meanLogLoss(new ResidentMatrix(arena, matrix), target, outputs, C, fit_intercept);
      const start = new Float64Array((matrix.columns + 1) * outputs);
      return unpack(minimize(objective, start, { iterations: max_iter, tolerance: tol }), outputs);
    }),
  predict: (state, x) => scoresToProbabilities(predictLinear(state, x), state.intercepts.length),
});
